-- The schedules on the grid of the recurrence. `value` is as written, at `age`. `by_cohort` is for the
-- cohort that reaches that age in the year: a written cohort's own, else half of each age that it lives
-- through. Net migration is immigration where it is positive, and emigration where it is negative.
with runs as (
    select scenario, basis, base_year, horizon from {{ ref('runs') }}
),

nation as (
    select region, len(members) as regions from {{ ref('areas') }}
    where level = 'nation'
),

spread as (
    select
        scenario, subject, component, ages, depth, is_count, is_national, region, year, sex, age,
        {{ projected_birthplace() }} as birthplace,
        given_birthplace = 'all' as across_birthplaces,
        people,
        by_age[age + 1] * if(is_count, share, 1) as value
    from {{ ref('schedule_shares') }}
    inner join {{ ref('scheduled_years') }} using ({{ curve_keys() }})
    inner join runs using (scenario)
    where year between base_year and horizon - 1
),

-- Where the nation has neither history nor a schedule, its regions' schedules together stand in.
without_nation as (
    select scenario, subject from {{ ref('schedules_in_force') }}
    group by all
    having not bool_or(is_national) and count(distinct region) = (select nation.regions from nation)
    except
    select scenario, case series when 'births' then 'fertility' when 'deaths' then 'mortality' else series end
    from {{ ref('window_years') }}
    inner join runs using (basis)
),

with_nation as (
    select * from spread
    union all by name
    select spread.* replace (nation.region as region, true as is_national)
    from spread
    semi join without_nation using (scenario, subject)
    cross join nation
),

cells as (
    select
        scenario, subject, is_national, region, year, sex, birthplace, age,
        min(component) as component,
        min(ages) as ages,
        min(depth) as depth,
        bool_or(is_count) as is_count,
        bool_and(across_birthplaces) as across_birthplaces,
        sum(people) as people,
        case
            when bool_or(is_count) then sum(value)
            when min(value) = max(value) then min(value)
            else weighted_avg(value, people)
        end as value
    from with_nation
    group by scenario, subject, is_national, region, year, sex, birthplace, age
),

cohorts as (
    select
        *,
        case
            when ages = 'reached' then value
            when age = 100 and not is_count then (value + lag(value) over by_age) / 2
            else {{ to_cohorts('value') }}
        end as signed
    from cells
    window by_age as (partition by scenario, subject, region, year, sex, birthplace order by age)
)

select
    * exclude (signed),
    greatest(if(component = 'net_migration' and subject = 'emigration', -signed, signed), 0) as by_cohort
from cohorts
