-- Where no table gives moves by region and birthplace together, the fit gives every region the nation's
-- mix of leavers. Stocks by region and birthplace tell the real one: if the flows leave a region with more
-- foreign-born people than were counted, and fewer natives, more of its leavers were foreign-born. This
-- is the factor on each group's departures that accounts for that, and keeps their sum.
{{ config(materialized='ephemeral') }}

with tables as (
    select * from {{ ref('source_tables') }}
    where has_regions and has_birthplace
),

counted as (
    select year from tables
    where grid = 'population'
),

-- Moves that were estimated from the stocks follow them already.
known as (
    select year from tables
    where grid = 'internal_migration'
    union
    select year from {{ ref('flow_estimates') }}
    where grid = 'internal_migration'
),

years as (
    select basis, year from {{ ref('window_years') }}
    where
        series = 'internal_migration' and scope = 'region' and in_window and by_birthplace
        and year in (select counted.year from counted)
        and year + 1 in (select counted.year from counted)
        and year not in (select known.year from known)
),

accounts as (
    select
        basis, region, birthplace,
        sum(exposure) as people,
        sum(internal_out) as leavers,
        sum(
            population_end - population_start + deaths - immigration + emigration - internal_in + internal_out
        ) as residual
    from {{ ref('observed_cohorts') }}
    inner join years using (year)
    where level = 'region'
    group by all
),

-- What the whole nation's accounts miss, and what both groups of a region miss alike, is no move.
relative as (
    select *, residual - people * sum(residual) over nation / sum(people) over nation as regional_residual
    from accounts
    window nation as (partition by basis, birthplace)
),

shifts as (
    select
        basis, region,
        sum(leavers) filter (birthplace = 'native') as native_leavers,
        sum(leavers) filter (birthplace = 'foreign') as foreign_leavers,
        sum(regional_residual) * sum(people) filter (birthplace = 'foreign') / nullif(sum(people), 0)
        - sum(regional_residual) filter (birthplace = 'foreign') as missing_foreign
    from relative
    group by all
    having native_leavers > 0 and foreign_leavers > 0
),

-- Stocks have errors of their own, so neither group loses more than half of its leavers.
limited as (
    select
        *,
        {{ credibility('native_leavers + foreign_leavers', 500) }}
        * least(greatest(missing_foreign, -foreign_leavers / 2), native_leavers / 2) as shift
    from shifts
)

select
    basis,
    region,
    unnest(['native', 'foreign']) as birthplace,
    unnest([1 - shift / native_leavers, 1 + shift / foreign_leavers]) as birthplace_factor
from limited
