{{ config(materialized='ephemeral') }}

-- Step 7. Whether a path binds several groups together. It does while every hypothesis of its family
-- is given for `all`; in a year with a shock, the shock decides.
with breadths as (
    select
        scenario,
        region,
        family,
        if(operation = 'shock', year, null) as year,
        bool_and(given_sex = 'all') as across_sexes,
        bool_and(given_birthplace = 'all') as across_birthplaces
    from {{ ref('hypothesis_points') }}
    group by all
),

usual as (
    select * exclude (year) from breadths
    where year is null
)

select
    years.*,
    runs.by_birthplace,
    if(years.is_national, runs.horizon, runs.regional_horizon) as horizon,
    coalesce(shocked.across_sexes, usual.across_sexes, true) as across_sexes,
    coalesce(shocked.across_birthplaces, usual.across_birthplaces, true) as across_birthplaces
from {{ ref('hypothesis_years') }} as years
inner join {{ ref('runs') }} as runs using (scenario)
left join breadths as shocked using (scenario, region, family, year)
left join usual using (scenario, region, family)
