{{ config(materialized='ephemeral') }}

-- What had to give way, or be assumed, for a scenario's migration to be met.
with runs as (
    select * from {{ ref('runs') }}
),

totals as (
    select * from {{ ref('migration_totals') }}
),

unobserved as (
    select distinct scenario, series
    from {{ ref('window_calendars') }}
    inner join runs using (basis)
    inner join totals using (scenario, birthplace)
    where
        scope = 'nation' and total = 0 and age_at_start = 0
        and case series when 'immigration' then immigration when 'emigration' then emigration end > 0.5
    except
    select scenario, subject from {{ ref('schedules_in_force') }}
    where is_national
),

notes as (
    select
        scenario, 'warning' as severity, 'immigration' as series, min(year) as year,
        format(
            'Net migration is above immigration from {}, so immigration is raised to meet it and nobody emigrates. '
            || 'Give a hypothesis on immigration that leaves room for emigrants.',
            min(year)
        ) as message
    from totals
    where is_raised
    group by scenario
    union all
    select
        scenario, 'info', 'emigration', min(year),
        format('People cannot be added to rates, so emigration starts from the mean number of the migration window.')
    from totals
    where holds_mean
    group by scenario
    union all
    select
        scenario, 'warning', series, null,
        format(
            'The migration window has no {} to take ages from, so they follow a model schedule. '
            || 'Add a year that has some, or give a schedule.',
            series
        )
    from unobserved
    union all
    select
        scenario, if(sum(displaced_emigrants) > 0.01 * sum(emigration_rate * population_start), 'warning', 'info'),
        'emigration', min(if(displaced_emigrants > 0.001, year, null)) as first_year,
        format(
            'From {}, some cohorts have fewer people than are to leave them, so {:.0f} emigrants in all are taken from '
            || 'other ages or groups.',
            first_year, sum(displaced_emigrants)
        )
    from {{ ref('projected_cohorts') }}
    group by scenario
    having first_year is not null
)

select *, 'method' as topic from notes
