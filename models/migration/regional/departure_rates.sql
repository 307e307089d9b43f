-- Three of the four factors of internal migration: a region's index, the sex differential and the
-- calendar. Their product is the rate of leaving for any other region. The differential is the mean of
-- the yearly ratios, unless too few leave for a yearly index.
with calendars as (
    select * from {{ ref('window_calendars') }}
    where level = 'region' and series = 'internal_migration' and has_history
),

flows as (
    select * from {{ ref('window_flows') }}
    where level = 'region' and series = 'internal_migration'
),

both_sexes as (
    select
        basis, year, region, birthplace, age_at_start, as_open_group,
        sum(migrants) as migrants,
        sum(exposure) as exposure
    from flows
    group by all
),

parts as (
    select *, {{ part_of_index('migrants', 'exposure', 'basis, year, region, birthplace', 'as_open_group') }} as part
    from both_sexes
),

yearly_indexes as (
    select basis, year, region, birthplace, sum(part) as yearly_index from parts
    group by all
),

means as (
    select
        basis, region, sex, birthplace,
        avg(yearly_index) as mean_index,
        avg(yearly_total / nullif(yearly_index, 0)) as mean_ratio
    from flows
    inner join yearly_indexes using (basis, year, region, birthplace)
    where age_at_start = 0
    group by all
)

select
    basis,
    region as origin,
    sex,
    birthplace,
    age_at_start,
    coalesce(birthplace_factor, 1) as birthplace_factor,
    mean_index * coalesce(birthplace_factor, 1) as migration_index,
    coalesce(if(own_weight = 1, mean_ratio, total / nullif(mean_index, 0)), 1) as sex_differential,
    calendar,
    migration_index * sex_differential * calendar as departure_rate,
    own_weight
from calendars
inner join means using (basis, region, sex, birthplace)
left join {{ ref('birthplace_of_leavers') }} using (basis, region, birthplace)
