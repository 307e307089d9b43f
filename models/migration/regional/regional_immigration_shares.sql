-- Each region's share of the immigrants of a sex, birthplace and cohort: the mean of its yearly shares
-- of the smoothed flows, or with few immigrants that of its steadied calendar. Where the window has none
-- of that cohort, its share of all ages serves; failing that, of all immigrants; and then of the people.
with calendars as (
    select * from {{ ref('window_calendars') }}
    where scope = 'region' and level = 'region' and series = 'immigration'
),

flows as (
    select * from {{ ref('window_flows') }}
    where scope = 'region' and level = 'region' and series = 'immigration'
),

smoothed as (
    {{ smooth_calendar('flows', 'basis, year, region, sex, birthplace') }}
),

yearly_shares as (
    select
        *,
        intensity / nullif(sum(intensity) over (partition by basis, year, sex, birthplace, age_at_start), 0) as share
    from smoothed
),

mean_shares as (
    select basis, region, sex, birthplace, age_at_start, avg(share) as mean_share from yearly_shares
    group by all
),

people as (
    select basis, region, sum(population) as people from {{ ref('base_population') }}
    group by all
),

weights as (
    select
        *,
        coalesce(if(
            own_weight = 1, mean_share, total * calendar / nullif(sum(total * calendar) over all_regions, 0)
        ), 0) as weight,
        sum(total) over (partition by basis, region) as all_groups
    from calendars
    inner join people using (basis, region)
    left join mean_shares using (basis, region, sex, birthplace, age_at_start)
    window all_regions as (partition by basis, sex, birthplace, age_at_start)
)

select
    basis,
    region,
    sex,
    birthplace,
    age_at_start,
    coalesce(
        {% for basis_of_share in ['weight', 'total', 'all_groups', 'people'] %}
            {{ basis_of_share }} / nullif(sum({{ basis_of_share }}) over all_regions, 0),
        {% endfor %}
        1 / count(*) over all_regions
    ) as share,
    sum(total) over all_regions = 0 as is_borrowed
from weights
window all_regions as (partition by basis, sex, birthplace, age_at_start)
