-- A region's emigration rate is the nation's index times its `differential` times its `calendar`. The
-- differential is the mean of the yearly ratios, unless the region has too few emigrants for a yearly index.
with calendars as (
    select * from {{ ref('window_calendars') }}
    where scope = 'region' and series = 'emigration'
),

indexes as (
    select distinct basis, year, region, level, sex, birthplace, yearly_total from {{ ref('window_flows') }}
    where scope = 'region' and series = 'emigration'
),

ratios as (
    select
        basis, regions.region, sex, birthplace,
        avg(regions.yearly_total / nullif(nation.yearly_total, 0)) as mean_ratio
    from indexes as regions
    inner join indexes as nation using (basis, year, sex, birthplace)
    where nation.level = 'nation'
    group by all
),

nation as (
    select distinct basis, sex, birthplace, total as national_index from calendars
    where level = 'nation'
)

select
    basis,
    region,
    sex,
    birthplace,
    age_at_start,
    coalesce(if(own_weight = 1, mean_ratio, total / nullif(national_index, 0)), 1) as differential,
    calendar
from calendars
inner join nation using (basis, sex, birthplace)
left join ratios using (basis, region, sex, birthplace)
where level = 'region'
