-- What the screen will tell, and the component that each finding is traced to. A series gets one
-- finding on its level, and one on its jump unless the level already fails in that year.
with levels as (
    select * from {{ ref('implausible_levels') }}
    qualify priority = min(priority) over (partition by scenario, region, series)
),

jumps as (
    select * from {{ ref('implausible_jumps') }}
    anti join levels using (scenario, region, series, year)
    qualify priority = min(priority) over (partition by scenario, region, series)
),

findings as (
    select *, false as is_jump from levels
    union all by name
    select *, true as is_jump, true as is_at_start, true as is_by_migration from jumps
),

starts as (
    select scenario, region, is_nation, population from {{ ref('screened_figures') }}
    where year = base_year
),

stated as (
    select distinct
        scenario,
        case
            when parameter = 'life_expectancy' then 'mortality'
            when parameter like '%migration%' then 'migration'
            when parameter = 'tfr' then 'fertility'
            when parameter = 'male_share_of_births' then 'sex at birth'
        end as component
    from {{ ref('hypotheses') }}
    inner join {{ ref('known_parameters') }} using (parameter)
    where kind != 'uncertainty'
),

traced as (
    select
        *,
        series in ('sex_ratio', 'old_ages', 'centenarians') as is_of_structure,
        bool_or(not is_of_structure and not is_jump) over (partition by scenario, region) as has_wrong_rates,
        case
            when is_of_structure and is_at_start then 'base population'
            when is_of_structure and has_wrong_rates then 'other findings'
            when series = 'life_expectancy' then 'mortality'
            when series = 'sex_ratio' or (series = 'growth' and is_by_migration) then 'migration'
            when series in ('tfr', 'growth') then 'fertility'
            when series = 'births' then 'sex at birth'
            else series
        end as component
    from findings
    inner join starts using (scenario, region)
)

select
    traced.*,
    is_nation and stated.scenario is not null as has_hypothesis,
    not is_nation and bool_or(is_nation) over (partition by scenario, series) as follows_nation
from traced
left join stated using (scenario, component)
