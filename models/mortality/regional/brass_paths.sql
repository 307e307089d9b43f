-- Brass's alpha and beta on the logarithm of the calendar year. That is nearly a straight line, so it is
-- followed for 15 years and then held. A region with few deaths keeps less of its trend, and of its
-- distance from the nation; with no usable fit it has the nation's mortality. Beta stays between a half
-- and two, so that survivors always fall with age.
with years as (
    select distinct basis, base_year, {{ projected_years('regional_horizon') }} as year from {{ ref('runs') }}
),

start_tables as (
    select * from {{ ref('mortality_history') }}
    where is_latest
),

sizes as (
    select basis, region, sex, sum(population * qx) as yearly_deaths
    from {{ ref('base_population') }}
    left join start_tables using (basis, sex, age)
    where level = 'region'
    group by all
),

trends as (
    select
        basis,
        region,
        sex,
        {{ credibility('yearly_deaths * count(alpha)', 100) }} as level_weight,
        {{ trend_credibility('yearly_deaths * regr_sxx(alpha, year)') }} as own_weight,
        avg(alpha) as mean_alpha,
        avg(beta) as mean_beta,
        {{ log_trend('alpha', 1) }} as alpha_trend,
        {{ log_trend('beta', 1) }} as beta_trend
    from sizes
    left join {{ ref('brass_fits') }} using (basis, region, sex)
    group by basis, region, sex, yearly_deaths
),

paths as (
    select
        basis, region, sex, year, own_weight,
        {% for name, neutral in [('alpha', 0), ('beta', 1)] %}
            {{ blend('level_weight', 'mean_' ~ name, neutral) }} + own_weight * coalesce(
                {{ trend_in(name ~ '_trend', 'least(year, base_year + 14)') }} - mean_{{ name }}, 0
            ) as {{ name }},
        {% endfor %}
        mean_alpha is null as is_borrowed
    from trends
    inner join years using (basis)
)

select
    * replace (least(greatest(beta, 0.5), 2) as beta),
    beta not between 0.5 and 2 as is_limited
from paths
