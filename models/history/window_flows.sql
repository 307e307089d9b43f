-- Migrants by cohort in each year of each basis's window, for the nation and for the regions.
-- `intensity` counts people for immigration and is a rate for the others, so `yearly_total` is the
-- year's flow or its index.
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
        basis, scope, series, year, region, level, sex, age_at_start,
        {{ projected_birthplace() }} as birthplace,
        series = 'emigration' and old_age_emigration = 'open_group' as as_open_group,
        coalesce(sum(
            case series when 'immigration' then immigration when 'emigration' then emigration else internal_out end
        ), 0) as migrants,
        sum(exposure) as exposure
    from observed
    inner join years using (year)
    inner join bases using (basis)
    where level in ('nation', scope)
    group by all
),

{% set profile = 'basis, scope, series, year, region, sex, birthplace' %}
intensities as (
    select
        *,
        if(
            series = 'immigration', migrants, {{ part_of_index('migrants', 'exposure', profile, 'as_open_group') }}
        ) as intensity
    from flows
)

select *, sum(intensity) over (partition by {{ profile }}) as yearly_total
from intensities
