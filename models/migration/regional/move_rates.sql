-- The rate of moving between each pair of regions, as a list by cohort: the origin's rate of leaving
-- times the destination's share of those who leave, which is its all-ages share where a cohort has no
-- moves. It is constant in time and shared by the scenarios of a basis.
with fitted as (
    select * from {{ ref('fitted_internal_migration') }}
),

years as (
    select * from {{ ref('window_years') }}
    where series = 'internal_migration' and scope = 'region' and in_window
),

nation as (
    select region from {{ ref('areas') }}
    where level = 'nation'
),

leaving as (
    select basis, origin, sex, birthplace, list(departure_rate order by age_at_start) as departure_rates
    from {{ ref('departure_rates') }}
    group by all
),

-- Turning ages into cohorts and smoothing them is linear. So it is done once, to one move at each
-- age, and the weights that result serve every pair of regions.
single_moves as (
    select
        moved_at,
        age - 1 as age_at_start,
        {{ to_cohorts('(age = moved_at)::double') }} as intensity
    from range(101) as moves (moved_at)
    cross join range(101) as ages (age)
    window by_age as (partition by moved_at order by age)
),

smoothed as (
    {{ smooth_calendar('single_moves', 'moved_at') }}
),

cohort_weights as (
    select age_at_start, list(intensity order by moved_at) as weights from smoothed
    group by all
),

all_weights as (
    select list(weights order by age_at_start) as weights_by_cohort from cohort_weights
),

pooled as (
    select
        basis,
        region as origin,
        destination,
        sex,
        {{ projected_birthplace() }} as birthplace,
        list_reduce(
            list(by_age), {{ lambda_of('total, other') }} [moves + other[i] for moves, i in total]
        ) as by_age
    from fitted
    inner join years using (year)
    anti join nation using (region)
    where region != destination
    group by all
),

profiles as (
    select
        * exclude (by_age, weights_by_cohort),
        list_sum(by_age) as all_ages,
        [list_dot_product(by_age, weights) for weights in weights_by_cohort] as by_cohort
    from pooled
    cross join all_weights
),

departures as (
    select basis, origin, sex, birthplace, all_ages as all_departures, by_cohort as cohort_departures
    from profiles
    inner join nation on profiles.destination = nation.region
)

select
    basis,
    origin,
    destination,
    sex,
    birthplace,
    [
        coalesce(moves / nullif(cohort_departures[i], 0), all_ages / nullif(all_departures, 0), 0)
        for moves, i in by_cohort
    ] as destination_shares,
    [share * departure_rates[i] for share, i in destination_shares] as rates
from profiles
inner join departures using (basis, origin, sex, birthplace)
inner join leaving using (basis, origin, sex, birthplace)
anti join nation on profiles.destination = nation.region
