-- The migration rows of `observed_levels`: the latest year's value, and the window's mean.
with bases as (
    select distinct basis, old_age_emigration from {{ ref('runs') }}
),

years as (
    select * from {{ ref('window_years') }}
    inner join bases using (basis)
    where series in ('immigration', 'emigration', 'internal_migration')
),

cohorts as (
    select
        basis, area, series, year, is_latest, in_window, old_age_emigration, age_at_start,
        coalesce(sex, 'all') as sex,
        coalesce(birthplace, 'all') as birthplace,
        sum(case series
            when 'immigration' then immigration when 'emigration' then emigration else internal_in - internal_out
        end) as migrants,
        sum(exposure) as people
    from {{ ref('observed_cohorts') }}
    inner join {{ ref('assumed_areas') }} using (region)
    inner join years using (scope, year)
    group by basis, area, series, year, is_latest, in_window, old_age_emigration, age_at_start, cube (sex, birthplace)
),

parts as (
    select *, {{ part_of_index('migrants', 'people', 'basis, area, series, year, sex, birthplace') }} as part
    from cohorts
),

flows as (
    select
        basis, area, series, year, is_latest, in_window, sex, birthplace,
        sum(people) as people,
        sum(part) as flow_index,
        sum(migrants) as total,
        sum(sum(migrants)) filter (sex = 'male') over both_sexes / nullif(total, 0) as male_share
    from parts
    group by basis, area, series, year, is_latest, in_window, sex, birthplace
    window both_sexes as (partition by basis, area, series, year, birthplace)
),

migration as (
    select
        basis, area, series, sex, birthplace,
        max(total) filter (is_latest) as latest_total,
        avg(total) filter (in_window) as mean_total,
        coalesce(sum(abs(total)) filter (in_window), 0) as all_migrants,
        coalesce(max(flow_index) filter (is_latest), 0) as latest_index,
        coalesce(avg(flow_index) filter (in_window), 0) as mean_index,
        -- Among few migrants, men's share is mostly chance.
        {{ blend(credibility('all_migrants', 500), 'coalesce(avg(male_share) filter (in_window), 0.5)', 0.5) }}
            as male_share,
        avg(people) as people
    from flows
    group by all
)

select
    basis, area, if(series = 'internal_migration', 'net_internal_migration', series) as parameter, sex, birthplace,
    latest_total as latest, mean_total as usual, abs(mean_total) as weight
from migration
union all
select basis, area, series || '_male_share', sex, birthplace, male_share, male_share as usual, mean_total
from migration
union all
select basis, area, series || '_index', sex, birthplace, latest_index, mean_index, people
from migration
union all
-- Net migration can be near zero or negative, so its groups weigh as their immigrants do.
select
    basis, area, 'net_migration', sex, birthplace,
    inward.latest_total - outward.latest_total, inward.mean_total - outward.mean_total, inward.mean_total
from migration as inward
inner join migration as outward using (basis, area, sex, birthplace)
where inward.series = 'immigration' and outward.series = 'emigration'
