-- The age pattern of each flow over each basis's window, for the nation and for the regions. `total` is
-- the mean flow for immigration, and the mean index for the others. With few migrants or none, the
-- nation leans on a model calendar, and the regions on the nation's.
with cells as (
    select basis, scope, series, region, level, sex, birthplace, age - 1 as age_at_start
    from {{ ref('base_population') }}
    cross join (values ('immigration'), ('emigration'), ('internal_migration')) as flows (series)
    inner join (values ('nation'), ('region')) as scopes (scope) on level in ('nation', scope)
    qualify scope = 'nation' or bool_or(level = 'region') over (partition by basis)
),

observed as (
    select
        * replace (coalesce(own_weight, 0) as own_weight),
        own_weight is not null as has_history
    from cells
    left join {{ ref('own_calendars') }} using (basis, scope, series, region, sex, birthplace, age_at_start)
),

model as (
    select
        age_at_start,
        {{ rogers_castro('(age_at_start + 1)') }} * if(age_at_start = -1, 0.5, 1) as rate,
        rate / sum(rate) over () as standard
    from range(-1, 100) as cohorts (age_at_start)
),

nation as (
    select *, 1 as standard_level from observed
    inner join model using (age_at_start)
    where scope = 'nation'
),

national_calendars as (
    {{ lean_on_standard_calendar('nation') }}
),

regions as (
    select observed.*, national_calendars.calendar as standard, national_calendars.total + 1e-12 as standard_level
    from observed
    inner join national_calendars using (basis, series, sex, birthplace, age_at_start)
    where observed.scope = 'region'
)

select * from national_calendars
union all
({{ lean_on_standard_calendar('regions') }})
