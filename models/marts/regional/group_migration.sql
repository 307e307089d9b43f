{{ config(materialized='cohortes_view') }}

-- The migration of a group's regions, less the moves that stay inside the group.
with members as (
    select member.region, member.parent as region_group
    from {{ ref('regions') }} as member
    inner join {{ ref('regions') }} as parent on member.parent = parent.region
    where member.level = 'region' and parent.level = 'group'
),

observed_inside as (
    select * exclude (age_at_start) from {{ ref('stored_moves_within_groups') }}
    where scenario = 'observed'
),

projected_inside as (
    select * exclude (age) from {{ ref('stored_moves_within_groups') }}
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
    from {{ ref('regional_migration') }}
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
