-- The age pattern of each flow over each basis's window, for the nation and for the regions.
-- `intensity` counts people for immigration and is a rate for the others, so `total` is the mean
-- flow or the mean index.
with observed as (
    select * from {{ ref('observed_cohorts') }}
),

years as (
    select * from {{ ref('window_years') }}
    where series in ('immigration', 'emigration', 'internal_migration') and in_window
),

bases as (
    select distinct basis, old_age_emigration from {{ ref('runs') }}
),

flows as (
    select
        basis, scope, series, year, region, level, sex, age_at_start, old_age_emigration,
        {{ projected_birthplace() }} as birthplace,
        sum(case series when 'immigration' then immigration when 'emigration' then emigration else internal_out end)
            as migrants,
        sum(exposure) as exposure
    from observed
    inner join years using (year)
    inner join bases using (basis)
    where level in ('nation', scope)
    group by all
),

yearly as (
    select
        * exclude (migrants, exposure, old_age_emigration),
        if(series = 'immigration', migrants, {{ part_of_index(
            'migrants', 'exposure', 'basis, scope, series, year, region, sex, birthplace',
            "series = 'emigration' and old_age_emigration = 'open_group'"
        ) }}) as intensity
    from flows
),

shares as (
    select
        *,
        sum(coalesce(intensity, 0)) over (
            partition by basis, scope, series, year, region, sex, birthplace
        ) as yearly_total
    from yearly
),

means as (
    select
        * exclude (year, intensity, yearly_total),
        avg(yearly_total) as total,
        coalesce(avg(coalesce(intensity, 0) / nullif(yearly_total, 0)), 0) as intensity
    from shares
    group by all
),

smoothed as (
    {{ smooth_calendar('means', 'basis, scope, series, region, sex, birthplace') }}
)

select
    basis,
    scope,
    series,
    region,
    level,
    sex,
    birthplace,
    age_at_start,
    total,
    coalesce(
        smoothed.intensity
        / nullif(sum(smoothed.intensity) over (partition by basis, scope, series, region, sex, birthplace), 0),
        0
    ) as calendar
from smoothed
inner join means using (basis, scope, series, region, sex, birthplace, age_at_start)
