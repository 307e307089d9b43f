-- Projected tables carry the consistency factors, so that they agree with the projected deaths.
with observed as (
    {{ as_scenario(ref('observed_life_tables'), 'region') }}
),

observed_people as (
    {{ as_scenario(ref('observed_by_age'), 'region') }}
),

population as (
    {{ stale_rows(ref('regional_population')) }}
),

scaled as (
    select scenario, year, region, sex, age_at_start + 1 as age, qx_at_end_age as qx, ax_at_end_age as ax
    from {{ ref('regional_projection') }}
    where birthplace = 'native'
),

all_tables as (
    select scenario, year, region, sex, age, qx, ax, survivors, life_expectancy
    from observed
    where is_preferred
    union all by name
    ({{ life_table('scaled', 'scenario, year, region, sex') }})
),

exposures as (
    select scenario, year, region, sex, age, sum(exposure) as exposure
    from (
        select * from ({{ exposure_by_age('population', regional=true) }}) as projected
        where scenario != 'observed'
        union all
        select scenario, year, region, sex, birthplace, age, exposure from observed_people
    ) as by_birthplace
    group by all
)

select scenario, year, region, sex, age, qx, ax, survivors, life_expectancy, exposure
from all_tables
left join exposures using (scenario, year, region, sex, age)
