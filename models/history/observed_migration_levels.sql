-- The migration rows of `observed_levels`: the latest year's value, and the window's mean.
with years as (
    select * from {{ ref('window_years') }}
    where scope = 'nation'
),

cohorts as (
    select
        basis, series, year, is_latest, in_window, old_age_emigration, age_at_start,
        coalesce(sex, 'all') as sex,
        coalesce(birthplace, 'all') as birthplace,
        sum(if(series = 'immigration', immigration, emigration)) as migrants,
        sum(exposure) as people
    from {{ ref('observed_cohorts') }}
    inner join years using (year)
    inner join (select distinct basis, old_age_emigration from {{ ref('runs') }}) as bases using (basis)
    where series in ('immigration', 'emigration') and level = 'nation'
    group by basis, series, year, is_latest, in_window, old_age_emigration, age_at_start, cube (sex, birthplace)
),

parts as (
    select *, {{ part_of_index('migrants', 'people', 'basis, series, year, sex, birthplace') }} as part
    from cohorts
),

flows as (
    select
        basis, series, year, is_latest, in_window, sex, birthplace,
        sum(people) as people,
        sum(part) as flow_index,
        sum(sum(migrants)) filter (sex = 'all') over both_sexes as total,
        sum(sum(migrants)) filter (sex = 'male') over both_sexes / nullif(total, 0) as male_share
    from parts
    group by basis, series, year, is_latest, in_window, sex, birthplace
    window both_sexes as (partition by basis, series, year, birthplace)
),

-- Emigration has a row for each sex, with the total of both, because an index for one sex can
-- replace it.
migration as (
    select
        basis, series, sex, birthplace,
        max(total) filter (is_latest) as latest_total,
        avg(total) filter (in_window) as mean_total,
        coalesce(max(flow_index) filter (is_latest), 0) as latest_index,
        coalesce(avg(flow_index) filter (in_window), 0) as mean_index,
        coalesce(avg(male_share) filter (in_window), 0.5) as male_share,
        avg(people) as people
    from flows
    group by all
)

select
    basis, series as parameter, sex, birthplace,
    latest_total as observed, mean_total as reference, mean_total as weight
from migration
where series = 'emigration' or sex = 'all'
union all
select basis, series || '_male_share', sex, birthplace, male_share, male_share as reference, mean_total
from migration
where sex = 'all'
union all
select basis, 'emigration_index', sex, birthplace, latest_index, mean_index, people
from migration
where series = 'emigration'
union all
-- Net migration can be near zero or negative, so a value for `all` is split as immigration is.
select
    basis, 'net_migration', outward.sex, birthplace,
    inward.latest_total - outward.latest_total, inward.mean_total, inward.mean_total as weight
from migration as inward
inner join migration as outward using (basis, sex, birthplace)
where inward.series = 'immigration' and outward.series = 'emigration'
