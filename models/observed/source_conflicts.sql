-- The areas in which a table's total is over 2% from that of the last table to count everybody
-- there, which is the one that holds.
{{ config(materialized='ephemeral') }}

with counts as (
    select * from {{ ref('source_rows') }}
    where not is_rate and grid not in ('net_migration', 'all_moves')
),

areas as (
    select * from {{ ref('areas') }}
),

nation as (
    select len(members) as regions from areas
    where level = 'nation'
),

-- Moves are compared as departures, to anywhere.
by_region as (
    select
        series, source, year, fit_order, is_regional_year, region,
        sum(value) as total,
        sum(share_of_grid) as share
    from counts
    group by all
),

totals as (
    select
        series, source, year, fit_order, area.region, area.region_name,
        sum(total) as total
    from by_region
    inner join areas as part using (region)
    inner join areas as area on area.level = 'nation' or area.region in (part.region, part.parent)
    cross join nation
    group by series, source, year, fit_order, is_regional_year, area.region, area.region_name, area.members, regions
    having abs(sum(share) * if(is_regional_year, regions / len(area.members), 1) - 1) < 1e-9
),

compared as (
    select
        *,
        arg_max(source, fit_order) over one_area as prevailing,
        arg_max(total, fit_order) over one_area as prevailing_total,
        total / greatest(prevailing_total, 1) - 1 as difference
    from totals
    window one_area as (partition by series, year, region)
)

-- A few people either way are rounding.
select * from compared
where abs(difference) > 0.02 and abs(total - prevailing_total) > 5
