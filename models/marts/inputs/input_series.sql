-- The published figures behind the fitted history, each beside what the fit made of it.
select
    'observed' as scenario,
    series,
    source,
    rank,
    year,
    region,
    destination,
    sex,
    birthplace,
    first_age as age_from,
    nullif(last_age, 100) as age_to,
    value,
    fitted / nullif(per, 0) as fitted
from {{ ref('fitted_rows') }}
where {{ is_stale("'observed'") }}
