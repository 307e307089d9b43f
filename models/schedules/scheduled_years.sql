{{ config(materialized='ephemeral') }}

-- Each curve in every projected year: linear between the years that were written, and level beyond them.
with spans as (
    select
        *,
        lag(year) over by_year is null as is_first,
        lead(year) over by_year as next_year,
        lead(by_age) over by_year as next_by_age
    from {{ ref('schedule_curves') }}
    window by_year as (partition by {{ curve_keys() }} order by year)
),

wanted as (
    select distinct {{ curve_keys() }}, {{ projected_years() }} as projected_year
    from {{ ref('schedules_in_force') }}
    inner join {{ ref('runs') }} using (scenario)
)

select
    {{ curve_keys() }},
    projected_year as year,
    if(
        next_year is null or projected_year <= spans.year,
        by_age,
        [
            figure + (next_by_age[i] - figure) * (projected_year - spans.year) / (next_year - spans.year)
            for figure, i in by_age
        ]
    ) as by_age
from wanted
inner join spans using ({{ curve_keys() }})
where (is_first or projected_year >= spans.year) and projected_year < coalesce(next_year, projected_year + 1)
