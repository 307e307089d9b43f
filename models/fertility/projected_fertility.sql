-- Fertility rates by age: the method's curve, reshaped by the Beta model where there is a
-- hypothesis on the mean age, and rescaled where there is one on the TFR.
{% set excess_age %}
    list_sum([
        departure * {{ beta_curve('i + 14', 'guess', 'variance') }} * (i + 14.5 - mean_age)
        for departure, i in departures
    ])
{% endset %}

with methods as (
    select * from {{ ref('fertility_by_method') }}
),

paths as (
    select * from {{ ref('hypothesis_paths') }}
),

-- Rounding lets equal curves be recognised as equal, and solved once.
curves as (
    select
        scenario,
        year,
        birthplace,
        list(rate order by age) as rates,
        sum(rate) as method_tfr,
        round({{ mean_age('rate') }}, 9) as method_mean,
        round(sum(rate * (age + 0.5) ** 2) / sum(rate) - {{ mean_age('rate') }} ** 2, 9) as variance
    from methods
    group by all
),

targets as (
    select
        curves.*,
        {{ hypothesis_or('method_tfr', 'tfr') }} as tfr,
        {{ hypothesis_or('method_mean', 'timing') }} as mean_age
    from curves
    inner join paths as tfr using (scenario, year, birthplace)
    inner join paths as timing using (scenario, year, birthplace)
    where tfr.parameter = 'tfr' and timing.parameter = 'mean_age_childbearing'
),

problems as (
    select distinct rates, method_mean, variance, mean_age from targets
    where mean_age != method_mean
),

-- Apart from the search, which would else work them out again at each step.
departed as materialized (
    select
        *,
        [rate / {{ beta_curve('i + 14', 'method_mean', 'variance') }} for rate, i in rates] as departures,
        sqrt(greatest(17.5 ** 2 - 1.5 * variance, 0)) as reach
    from problems
),

-- The observed curve is not a Beta, so the Beta's own mean is searched for, among those that
-- the variance allows.
solved as (
    select *, {{ find_root(excess_age, '32.5 - reach', '32.5 + reach', 26) }} as beta_mean from departed
),

reshaped as (
    select
        scenario,
        year,
        birthplace,
        tfr,
        mean_age,
        unnest(range(15, 50))::integer as age,
        unnest(coalesce(
            [departure * {{ beta_curve('i + 14', 'beta_mean', 'variance') }} for departure, i in departures],
            rates
        )) as shape
    from targets
    left join solved using (rates, method_mean, variance, mean_age)
),

measured as (
    select
        reshaped.*,
        {{ of_birthplace() }} as whose,
        sum(shape) over curve as total,
        sum(shape * (age + 0.5 - mean_age)) over curve / total as missed_by
    from reshaped
    inner join {{ ref('runs') }} using (scenario)
    window curve as (partition by scenario, year, birthplace)
)

select
    scenario,
    year,
    birthplace,
    age,
    case
        when abs(tfr) < 1e-9 then 0
        when tfr < 0
            then {{ refuse(
                'Scenario "{}" takes the TFR{} to {:.2f} in {}. Change its tfr hypotheses so that it stays at 0 or more.',
                'scenario, whose, tfr, year'
            ) }}
        when total = 0
            then {{ refuse(
                'Scenario "{}" sets a TFR{}, but has no births to take an age pattern from. Add births or
                fertility rates.',
                'scenario, whose'
            ) }}
        when not abs(missed_by) <= 0.01
            then {{ refuse(
                'Scenario "{}" asks for a mean age at childbearing of {:.1f}{} in {}, which no Beta
                curve with the observed variance gives. Choose one nearer the observed mean.',
                'scenario, mean_age, whose, year'
            ) }}
        else shape * tfr / total
    end as rate
from measured
