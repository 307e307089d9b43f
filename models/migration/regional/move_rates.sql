-- The rate of moving between each pair of regions, as a list by cohort: the origin's rate of leaving
-- times the mean of the destination's yearly shares of those who leave. Its all-ages share serves where
-- a cohort has no moves, and in part where few leave. It is constant in time, and the same for a basis.
with fitted as (
    select * from {{ ref('observed_moves') }}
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
    select basis, origin, sex, birthplace, own_weight, list(departure_rate order by age_at_start) as departure_rates
    from {{ ref('departure_rates') }}
    group by all
),

in_window as (
    select basis, year, region as origin, destination, sex, birthplace, by_birthplace, by_age
    from fitted
    inner join years using (year)
    anti join nation using (region)
    where region != destination
),

-- Adding lists up is dear, so it is done only where the birthplaces are merged.
yearly as (
    select * exclude (by_birthplace) from in_window
    where by_birthplace
    union all
    select basis, year, origin, destination, sex, 'native', {{ sum_of_lists('by_age') }} from in_window
    where not by_birthplace
    group by all
),

profiles as (
    select
        * exclude (by_age, weights_by_cohort),
        list_sum(by_age) as all_ages,
        [list_dot_product(by_age, weights) for weights in weights_by_cohort] as by_cohort
    from yearly
    cross join {{ ref('cohort_weights') }}
),

departures as (
    select basis, year, origin, sex, birthplace, all_ages as all_departures, by_cohort as cohort_departures
    from profiles
    inner join nation on profiles.destination = nation.region
    where all_ages > 0
),

shares as (
    select
        * exclude (by_cohort, cohort_departures),
        [
            coalesce(moves / nullif(cohort_departures[i], 0), all_ages / all_departures) for moves, i in by_cohort
        ] as by_cohort
    from profiles
    inner join departures using (basis, year, origin, sex, birthplace)
    anti join nation on profiles.destination = nation.region
),

means as (
    select
        basis, origin, destination, sex, birthplace,
        count(*) as years_with_moves,
        {{ sum_of_lists('by_cohort') }} as summed_shares,
        sum(all_ages) / sum(all_departures) as overall_share
    from shares
    group by all
)

select
    basis,
    origin,
    destination,
    sex,
    birthplace,
    [
        {{ blend('own_weight', 'summed / years_with_moves', 'overall_share') }} for summed in summed_shares
    ] as destination_shares,
    [share * departure_rates[i] for share, i in destination_shares] as rates
from means
inner join leaving using (basis, origin, sex, birthplace)
