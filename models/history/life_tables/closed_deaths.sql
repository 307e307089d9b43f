-- Deaths and exposure by age. From the open group of the deaths or of the population on, no table tells the
-- ages apart, and the fit has `closed` them by Kannisto's law.
{{ config(materialized='ephemeral') }}

with observed as (
    select year, region, level, sex, age, sum(deaths) as deaths, sum(exposure) as exposure
    from {{ ref('observed_by_age') }}
    where deaths is not null
    group by all
),

detail as (
    select grid, year, max(open_age) as open_age from {{ ref('source_tables') }}
    where grid in ('population', 'deaths') and has_ages
    group by all
),

-- A year without ages has those of the last year with them.
open_ages as (
    select years.year, min(open_age) as open_age
    from (select distinct year, unnest(['population', 'deaths']) as grid from observed) as years
    asof inner join detail on years.grid = detail.grid and years.year >= detail.year
    group by all
)

select
    observed.*,
    coalesce(open_age between 40 and 99 and age >= open_age, false) as is_closed
from observed
left join open_ages using (year)
