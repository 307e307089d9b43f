-- The past years that each basis draws on, for each series, for the nation and for the regions.
with runs as (
    select * from {{ ref('runs') }}
),

tables as (
    select * from {{ ref('source_fit') }}
    where grid != 'population' and rows_used > 0
),

bases as (
    select
        basis,
        base_year,
        by_birthplace,
        fertility_window,
        mortality_window,
        migration_window,
        migration_years,
        excluded_mortality_years,
        unnest(if(count(regional_horizon) > 0, ['nation', 'region'], ['nation'])) as scope
    from runs
    group by
        basis, base_year, by_birthplace, fertility_window, mortality_window, migration_window,
        migration_years, excluded_mortality_years
),

available as (
    select grid as series, 'nation' as scope, year from tables
    union
    select grid, 'region', year from tables
    where is_regional and is_regional_year
    union
    select 'deaths', level, year from {{ ref('observed_life_tables') }}
    where is_published
    union
    select 'deaths_by_birth_year', 'nation', year from {{ ref('input_deaths') }}
    where birth_year is not null
    union
    select 'origin_immigration', 'nation', year from {{ ref('input_origin_immigration') }}
),

without_a_net as (
    select grid, year from tables
    where method = 'no_net'
),

ranked as (
    select
        bases.*,
        series,
        year,
        row_number() over (partition by basis, scope, series order by year desc) as recency
    from bases
    inner join available using (scope)
    where year < base_year and not (series like 'deaths%' and year in excluded_mortality_years)
    -- Moves that were estimated with no net to go by serve only where there is nothing else.
    qualify recency = 1 or (series, year) not in (select guess.grid, guess.year from without_a_net as guess)
),

flagged as (
    select
        basis,
        base_year,
        by_birthplace,
        scope,
        series,
        year,
        recency = 1 as is_latest,
        case
            when series = 'births' then recency <= fertility_window
            when series like 'deaths%' then recency <= mortality_window
            when series = 'origin_immigration' or migration_years = [] then recency <= migration_window
            else year in migration_years
        end as in_window
    from ranked
)

-- The latest year is kept even outside listed years, because hypotheses start from it.
select
    *,
    min(year) filter (in_window) over (partition by basis, scope, series) as first_year
from flagged
where in_window or is_latest
