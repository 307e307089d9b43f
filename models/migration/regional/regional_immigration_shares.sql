-- Each region's share of the immigrants of a sex, birthplace and cohort. Where the window has
-- none of that cohort, the region's share of all ages serves, and failing that, of all immigrants.
with calendars as (
    select * from {{ ref('window_calendars') }}
    where scope = 'region' and level = 'region' and series = 'immigration'
),

totals as (
    select *, sum(total) over (partition by basis, region) as all_groups from calendars
)

select
    basis,
    region,
    sex,
    birthplace,
    age_at_start,
    coalesce(
        total * calendar / nullif(sum(total * calendar) over all_regions, 0),
        total / nullif(sum(total) over all_regions, 0),
        all_groups / nullif(sum(all_groups) over all_regions, 0),
        1 / count(*) over all_regions
    ) as share,
    sum(total) over all_regions = 0 as is_borrowed
from totals
window all_regions as (partition by basis, sex, birthplace, age_at_start)
