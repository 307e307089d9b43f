{% set is_overall = 'across_birthplaces and joint_value is not null' %}

with paths as (
    select * from {{ ref('hypothesis_paths') }}
),

indicators as (
    {{ projected_rows(ref('indicators')) }}
),

flows as (
    select
        scenario, year, sex, birthplace,
        sum(immigration) as immigration,
        sum(emigration) as emigration,
        sum(emigration_rate) as emigration_index
    from ({{ projected_rows(ref('cohort_flows')) }}) as cohorts
    group by all
),

fertility as (
    select scenario, year, birthplace, sum(rate) as tfr, {{ mean_age('rate') }} as mean_age_childbearing
    from ({{ projected_rows(ref('fertility_rates')) }}) as rates
    group by all
),

compared as (
    {% for parameter, tolerance in [('tfr', 1e-6), ('mean_age_childbearing', 0.01)] %}
        select
            scenario, year, parameter, birthplace as grouping,
            if({{ is_overall }}, joint_value, {{ hypothesis_or('null') }}) as wanted,
            if({{ is_overall }}, indicators.{{ parameter }}, fertility.{{ parameter }}) as reached,
            {{ tolerance }} as tolerance
        from paths
        inner join fertility using (scenario, year, birthplace)
        inner join indicators using (scenario, year)
        where parameter = '{{ parameter }}' and ({{ parameter == 'tfr' }} or fertility.tfr > 0)
        union all
    {% endfor %}
    select
        scenario, year, 'life_expectancy', sex,
        {{ hypothesis_or('null') }}, if(sex = 'male', e0_male, e0_female), 0.001
    from {{ ref('life_expectancy_paths') }}
    inner join indicators using (scenario, year)
    union all
    select scenario, year, 'immigration', sex || ' ' || birthplace, migrants, immigration, 0.01
    from {{ ref('immigration_totals') }}
    inner join flows using (scenario, year, sex, birthplace)
    union all
    select
        scenario, year, 'emigration', if(may_change_groups, 'all', sex || ' ' || birthplace),
        sum(emigrants), sum(emigration), 0.01
    from {{ ref('emigration_targets') }}
    inner join flows using (scenario, year, sex, birthplace)
    where emigrants is not null
    group by all
    union all
    select
        scenario, year, 'emigration_index', sex || ' ' || birthplace,
        coalesce(pooled_index, targets.emigration_index),
        if(pooled_index is null, flows.emigration_index, indicators.emigration_index),
        1e-6
    from {{ ref('emigration_targets') }} as targets
    inner join flows using (scenario, year, sex, birthplace)
    inner join indicators using (scenario, year)
    inner join {{ ref('runs') }} using (scenario)
    where emigrants is null and (pooled_index is null or (across_sexes and across_birthplaces = by_birthplace))
)

-- While the nation is its regions' sum, their hypotheses move it.
select compared.* from compared
left join {{ ref('bottom_up_runs') }} as summed using (scenario)
where
    year >= coalesce(summed.regional_horizon, year)
    and wanted is not null and {{ differ('wanted', 'reached', 'tolerance') }}
