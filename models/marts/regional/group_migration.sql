-- The migration of a group's regions, less the moves that stay inside the group.
with members as (
    select region, region_group from {{ ref('areas') }}
    where level = 'region' and region_group is not null
),

neighbours as (
    select origins.region as origin, destinations.region as destination, region_group
    from members as origins
    inner join members as destinations using (region_group)
    where origins.region != destinations.region
),

observed_pairs as (
    select year, region_group, sex, birthplace, unnest(range(101))::integer as age, unnest(by_age) as moves
    from (select * rename (region as origin) from {{ ref('observed_moves') }}) as fitted
    inner join neighbours using (origin, destination)
    where {{ is_stale("'observed'") }}
),

observed_inside as (
    select 'observed' as scenario, year, region_group as region, sex, birthplace, age, sum(moves) as inside
    from observed_pairs
    group by all
),

projected_inside as (
    select scenario, year, region_group as region, sex, birthplace, age_at_start, sum(moves_within_group) as inside
    from {{ ref('regional_projection') }}
    inner join members using (region)
    group by all
),

inside as (
    {{ migration_table('observed_inside', 'projected_inside', ['inside'], regional=true) }}
),

summed as (
    select
        scenario, year, region_group as region, sex, birthplace, age, birth_year,
        sum(immigration) as immigration,
        sum(emigration) as emigration,
        sum(internal_in) as arrivals,
        sum(internal_out) as departures
    from ({{ stale_rows(ref('regional_migration')) }}) as regional
    inner join members using (region)
    group by all
),

-- Where all moves stay inside, the difference is zero only up to rounding.
migration as (
    select
        summed.* exclude (arrivals, departures),
        arrivals - least(coalesce(inside.inside, 0), arrivals) as internal_in,
        departures - least(coalesce(inside.inside, 0), departures) as internal_out
    from summed
    left join inside using (scenario, year, region, sex, birthplace, age, birth_year)
)

{{ with_region_names('migration') }}
