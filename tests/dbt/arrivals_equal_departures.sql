{{ config(tags=['regional']) }}

with flows as (
    {{ projected_rows(ref('regional_cohort_flows')) }}
),

moves as (
    {{ projected_rows(ref('internal_migration')) }}
),

by_cohort as (
    select scenario, year, sex, birthplace, age_at_start, sum(internal_in) as arrivals, sum(internal_out) as departures
    from flows
    group by all
),

-- The matrix of moves is computed apart from the engine, so its margins check the engine's.
by_region as (
    select scenario, year, region, sex, birthplace, sum(arrived) as arrivals, sum(sent) as departures
    from (
        select scenario, year, region, sex, birthplace, internal_in as arrived, 0 as sent from flows
        union all
        select scenario, year, destination, sex, birthplace, 0, moves from moves
    ) as both_views
    group by all
),

compared as (
    select * from by_cohort
    union all by name
    select * from by_region
)

select * from compared
where {{ differ('arrivals', 'departures') }}
