-- Where a national projection had to depart from the method, with the notes on its hypotheses.
with runs as (
    select * from {{ ref('runs') }}
),

plans as (
    select * from {{ ref('mortality_plans') }}
),

notes as (
    select
        scenario, 'info' as severity, 'life_tables' as series, null::integer as year,
        format('No hypothesis on {} life expectancy, so mortality follows its log-linear trend.', sex) as message
    from plans
    inner join runs using (scenario)
    where method != mortality_method
    union all
    select
        scenario, 'info', 'life_tables', null,
        format(
            'The {} start table has its hazards scaled, not mixed with a model table: {}.',
            sex,
            if(final_e0 < start_e0 + 2, 'it gains under 2 years', 'no model tables bracket its final life expectancy')
        )
    from plans
    where method = 'model_table' and end_qx is null
    union all
    select
        scenario, 'info', 'life_expectancy', null,
        format('No logistic through the {} history meets the hypothesis, so life expectancy runs linearly.', sex)
    from plans
    anti join {{ ref('life_expectancy_curves') }} using (scenario, sex)
    where method = 'model_table' and has_one_target
    union all
    select
        scenario, 'warning', 'life_tables', min(year),
        'A rising mortality trend is held at a qx of 0.99 from this year. '
        || 'Lengthen mortality_window, or set life_expectancy.'
    from {{ ref('projected_life_tables') }}
    where is_capped
    group by scenario
    union all
    select
        scenario, 'info', series, year,
        format('The series ends in {}, which stands in for {}.', year, runs.base_year - 1)
    from {{ ref('window_years') }}
    inner join runs using (basis)
    where
        is_latest and scope = 'nation' and year < runs.base_year - 1
        and series != 'internal_migration'
        and (series != 'origin_immigration' or immigration_method = 'origin_rates')
)

select 'method' as topic, * from notes
union all
select 'method', * from {{ ref('hypothesis_notes') }}
