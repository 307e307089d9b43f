-- Regional life tables before the consistency factors: the nation's, through Brass's line.
with national as (
    select * from {{ ref('projected_life_tables') }}
),

runs as (
    select * from {{ ref('runs') }}
),

-- logit' = alpha + beta logit, written on the odds so that it also holds where nobody has died.
relational as (
    select
        scenario, year, region, sex, age, ax,
        1 / (1 + exp(2 * alpha) * {{ odds_of_death('survivors') }} ** beta) as surviving
    from national
    inner join runs using (scenario)
    inner join {{ ref('brass_paths') }} using (basis, year, sex)
    where year < regional_horizon
),

risks as (
    select
        * exclude (surviving),
        greatest(0, 1 - coalesce(
            lead(surviving) over (partition by scenario, year, region, sex order by age) / nullif(surviving, 0), 0
        )) as qx
    from relational
),

completed as (
    {{ life_table('risks', 'scenario, year, region, sex') }}
)

{{ with_cohort_mortality('completed', 'scenario, year, region, sex') }}
