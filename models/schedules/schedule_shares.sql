{{ config(materialized='ephemeral') }}

-- For each cell that a schedule covers: its `people` in the base year, and its `share` of a count that
-- is given for several cells together. Sexes and birthplaces share it as they share the window's
-- migrants of that age, or else as they do the population. A group's regions share it by population.
-- A cell that follows a nearer schedule still takes its share of this one away with it.
with runs as (
    select scenario, basis, base_year as year, by_birthplace from {{ ref('runs') }}
),

cells as (
    select *, unnest(range(101))::integer as age
    from {{ ref('inherited_schedules') }}
    inner join runs using (scenario)
),

stocks as (
    select year, region, sex, birthplace, age, stock_start from {{ ref('observed_by_age') }}
),

calendars as (
    select basis, series, sex, birthplace, age_at_start + 1 as age, total * calendar as intensity
    from {{ ref('window_calendars') }}
    where scope = 'nation'
),

weighted as (
    select
        cells.*,
        coalesce(stock_start, 0) + if(birthplace = 'native', 1e-9, 0) as people,
        sum(people) over (partition by scenario, subject, {{ curve_keys() }}, region, sex, birthplace) as all_ages,
        all_ages / nullif(sum(people) over (partition by scenario, subject, {{ curve_keys() }}, sex, birthplace), 0)
            as region_share
    from cells
    left join stocks using (year, region, sex, birthplace, age)
),

migrants as (
    select
        weighted.*,
        coalesce(intensity * if(series = 'emigration', people, region_share), 0) + 1e-15 * all_ages as weight
    from weighted
    left join calendars
        on
            (weighted.basis, weighted.sex, weighted.birthplace, weighted.age)
            = (calendars.basis, calendars.sex, calendars.birthplace, calendars.age)
            and series = if(component = 'emigration', 'emigration', 'immigration')
            and by_birthplace
),

shares as (
    select
        * exclude (basis, year, all_ages, region_share, weight),
        coalesce(weight / nullif(sum(weight) over (partition by scenario, subject, {{ curve_keys() }}, age), 0), 1)
            as share
    from migrants
)

select * from shares
semi join {{ ref('schedules_in_force') }} using (scenario, subject, {{ curve_keys() }}, region, sex, birthplace)
