-- The rate of moving between each pair of regions: the origin's rate of leaving times the
-- destination's share of those who leave, which is its all-ages share where a cohort has no moves.
-- It is constant in time and shared by the scenarios of a basis.
with years as (
    select * from {{ ref('window_years') }}
    where series = 'internal_migration' and scope = 'region' and in_window
),

regions as (
    select region from {{ ref('areas') }}
    where level = 'region'
),

-- A number for each profile keeps the keys of the windows below narrow.
profiles as (
    select
        basis, region as origin, destination, sex,
        {{ projected_birthplace() }} as birthplace,
        list(by_age) as yearly,
        row_number() over () as profile
    from {{ ref('fitted_internal_migration') }}
    inner join years using (year)
    where
        region != destination
        and region in (select regions.region from regions)
        and destination in (select regions.region from regions)
    group by basis, region, destination, sex, {{ projected_birthplace() }}
),

by_age as (
    select
        profile,
        unnest(range(101))::integer as age,
        unnest(list_reduce(yearly, {{ lambda_of('total, next') }} [moves + next[i] for moves, i in total])) as moves
    from profiles
),

by_cohort as (
    select profile, age - 1 as age_at_start, {{ to_cohorts('moves') }} as intensity
    from by_age
    window by_age as (partition by profile order by age)
),

smoothed as (
    {{ smooth_calendar('by_cohort', 'profile') }}
),

moves as (
    select
        basis, origin, destination, sex, birthplace, age_at_start, intensity,
        list_sum(flatten(yearly)) as all_ages
    from smoothed
    inner join (select * from profiles) as labels using (profile)
),

totals as (
    select
        basis, origin, sex, birthplace, age_at_start,
        sum(intensity) as departures,
        sum(all_ages) as all_departures
    from moves
    group by all
)

select
    basis,
    origin,
    destination,
    sex,
    birthplace,
    age_at_start,
    coalesce(intensity / nullif(departures, 0), all_ages / nullif(all_departures, 0), 0) as destination_share,
    departure_rate * destination_share as rate
from moves
inner join totals using (basis, origin, sex, birthplace, age_at_start)
inner join {{ ref('departure_rates') }} using (basis, origin, sex, birthplace, age_at_start)
