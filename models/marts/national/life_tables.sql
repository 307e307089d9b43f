with observed as (
    {{ as_scenario(ref('observed_life_tables'), 'nation') }}
),

projected as (
    select * from {{ ref('projected_life_tables') }}
),

-- Where the nation is its regions' sum, its hazards move as far as their deaths differ from its own rates'.
cohort_factors as (
    select
        scenario, year, sex,
        age_at_start + 1 as age,
        coalesce(
            sum(summed.mortality_rate * (summed.population_start + summed.population_end))
            / nullif(sum(own.mortality_rate * (summed.population_start + summed.population_end)), 0),
            1
        ) as factor
    from {{ ref('summed_regions') }} as summed
    inner join {{ ref('national_projection') }} as own using (scenario, year, sex, birthplace, age_at_start)
    semi join {{ ref('bottom_up_runs') }} using (scenario)
    group by all
),

age_factors as (
    select * replace ({{ factor_at_age('factor', 'scenario, year, sex') }} as factor) from cohort_factors
),

scaled as (
    select scenario, year, sex, age, {{ scale_hazards('factor') }}
    from projected
    inner join age_factors using (scenario, year, sex, age)
)

select scenario, year, sex, age, qx, ax, survivors, person_years, life_expectancy
from observed
where is_preferred
union all
select scenario, year, sex, age, qx, ax, survivors, person_years, life_expectancy
from projected
anti join age_factors using (scenario, year)
union all
select * from ({{ life_table('scaled', 'scenario, year, sex') }}) as summed_tables
