-- Three of the four factors of internal migration: a region's index, the sex differential and the
-- calendar. Their product is the rate of leaving for any other region.
with calendars as (
    select * from {{ ref('window_calendars') }}
    where level = 'region' and series = 'internal_migration'
),

years as (
    select * from {{ ref('window_years') }}
    where series = 'internal_migration' and scope = 'region' and in_window
),

both_sexes as (
    select
        basis, year, region, age_at_start,
        {{ projected_birthplace() }} as birthplace,
        coalesce(sum(internal_out) / nullif(sum(exposure), 0), 0) as rate
    from {{ ref('observed_cohorts') }}
    inner join years using (year)
    where level = 'region'
    group by all
),

indexes as (
    select basis, region, birthplace, sum(rate) / count(distinct year) as migration_index
    from both_sexes
    group by all
)

select
    basis,
    region as origin,
    sex,
    birthplace,
    age_at_start,
    migration_index,
    coalesce(total / nullif(migration_index, 0), 1) as sex_differential,
    calendar,
    migration_index * sex_differential * calendar as departure_rate
from calendars
inner join indexes using (basis, region, birthplace)
