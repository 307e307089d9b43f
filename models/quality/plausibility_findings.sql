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

traced as (
    select
        findings.*, is_nation, population, name, parent, regional_balance, fertility_method,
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
    inner join {{ ref('regions') }} using (region)
    inner join {{ ref('runs') }} using (scenario)
),

-- A region answers for its own statements and its group's; the nation for all that reach its total.
stated as (
    select
        scenario, traced.region, component,
        if(
            is_nation,
            statements.region is null or regional_balance = 'bottom_up',
            statements.region in (traced.region, parent)
        ) as is_own,
        statements.region is not null and (regional_balance = 'top_down' or component = 'migration') as moves_others,
        given
    from traced
    inner join {{ ref('stated_components') }} as statements using (scenario, component)
),

blamed as (
    select
        scenario, region, component,
        string_agg(distinct given, ' and ' order by given) filter (is_own) as stated_in,
        bool_or(moves_others) as gives_way
    from stated
    group by all
)

select
    *,
    not is_nation and stated_in is null and bool_or(is_nation) over (partition by scenario, series) as follows_nation
from traced
left join blamed using (scenario, region, component)
