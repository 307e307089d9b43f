-- Fertility rates by age over each basis's window. The regional scope has the nation's too, in
-- the same years, to compare the regions with.
with observed as (
    select * from {{ ref('observed_by_age') }}
    where sex = 'female' and age between 15 and 49
),

years as (
    select * from {{ ref('window_years') }}
    where series = 'births'
)

select
    basis,
    base_year,
    scope,
    year,
    first_year,
    is_latest,
    region,
    level,
    {{ projected_birthplace() }} as birthplace,
    age,
    sum(girls) as girls,
    sum(boys) as boys,
    sum(exposure) as women,
    coalesce(sum(girls + boys) / nullif(sum(exposure), 0), 0) as rate
from observed
inner join years using (year)
where level in ('nation', scope)
group by all
