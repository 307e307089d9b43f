-- Each published row beside the fitted count of its cells. A rate is `per` so many women.
with source_rows as (
    select * from {{ ref('source_rows') }}
),

areas as (
    select * from {{ ref('areas') }}
),

nation as (
    select region from areas
    where level = 'nation'
),

women as (
    select year, region, birthplace, exposure from {{ ref('stocks') }}
    where sex = 'female'
),

-- How the flows add up to a net, or to the nation's total of moves.
counted as (
    select distinct source_rows.grid, year, flow, sign
    from source_rows
    inner join (
        values
        ('net_migration', 'immigration', 1), ('net_migration', 'emigration', -1), ('all_moves', 'internal_out', 1),
        ('net_migration', 'internal_in', 1), ('net_migration', 'internal_out', -1)
    ) as terms (grid, flow, sign) using (grid)
    where
        flow not like 'internal%' or grid = 'all_moves' or year in (
            select estimates.year from {{ ref('flow_estimates') }} as estimates
            where estimates.grid = 'internal_migration' and estimates.method = 'net'
        )
),

fitted as (
    {% for grid in ['population', 'births', 'deaths', 'immigration', 'emigration', 'internal_migration'] %}
        select '{{ grid }}' as grid, * from {{ ref('fitted_' ~ grid) }}
        union all by name
    {% endfor %}
    select
        counted.grid, year, flows.region, nation.region as destination, sex, birthplace,
        [people * counted.sign for people in by_age] as by_age
    from {{ ref('observed_flows') }} as flows
    inner join counted using (flow, year)
    cross join nation
),

-- The grid has rows for regions and for their sum, so only groups need to be opened.
places as (
    select
        region as area,
        unnest(if(level = 'group', members, [region])) as region
    from areas
),

profiles as (
    select
        source_rows.* exclude (region, destination, sex, birthplace),
        origins.region,
        destinations.region as destination,
        ['female', 'male'][sexes.position + 1] as sex,
        ['native', 'foreign'][birthplaces.position + 1] as birthplace
    from source_rows
    cross join nation
    inner join places as origins on source_rows.region = origins.area
    inner join places as destinations
        on coalesce(source_rows.destination, nation.region) = destinations.area
    inner join range(2) as sexes (position) on sexes.position between first_sex and last_sex
    inner join range(2) as birthplaces (position)
        on birthplaces.position between first_birthplace and last_birthplace
),

by_row as (
    select
        row_id,
        max(uncovered) as uncovered,
        -- A slice is a copy, so it is taken only where it must be.
        sum(case last_age - first_age
            when 0 then by_age[first_age + 1]
            when 100 then list_sum(by_age)
            else list_sum(by_age[first_age + 1:last_age + 1])
        end) as fitted
    from profiles
    inner join fitted using (grid, year, region, destination, sex, birthplace)
    group by row_id
),

rates as (
    select row_id, sum(list_sum(exposure[first_age + 1:last_age + 1])) as women
    from profiles
    inner join women using (year, region, birthplace)
    where is_rate and sex = ['female', 'male'][first_sex + 1]
    group by row_id
)

select
    series, source, rank, year, region, destination, sex, birthplace, first_age, last_age, value,
    uncovered, fitted, coalesce(rates.women, 1) as per
from source_rows
inner join by_row using (row_id)
left join rates using (row_id)
