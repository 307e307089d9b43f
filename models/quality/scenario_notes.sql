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
        format(if(
            age_pattern = 'scaled',
            'The {} start table has its hazards scaled, not mixed with a model table: it gains under 2 years.',
            'No model life tables bracket the final {} life expectancy, so each age falls as in the built-in standard.'
        ), sex)
    from plans
    where follows_path and age_pattern != 'model_table'
    union all
    select
        scenario, 'info', 'life_tables', null,
        format(
            'With so few {} deaths, {:.0f}% of the start table and of its trend rests on the whole window, pooled '
            || 'and smoothed. A decline that these deaths cannot show needs a life_expectancy hypothesis.',
            sex, 100 * (1 - own_weight)
        )
    from plans
    where own_weight < 0.99
    union all
    select
        scenario, 'info', 'life_expectancy', year,
        format(
            'The {} life expectancy starts from {:.1f}, that of the last years smoothed, not from the {:.1f} of {}.',
            sex, start_e0, observed.life_expectancy, year
        )
    from plans
    inner join {{ ref('mortality_history') }} as history using (basis, sex)
    inner join {{ ref('observed_life_expectancy') }} as observed using (year, sex)
    where is_latest and age = 0 and abs(start_e0 - observed.life_expectancy) >= 0.25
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
        'The trend of mortality rises, or falls too fast to last, and is held within limits from this year. '
        || 'List unusual years in excluded_mortality_years, lengthen mortality_window, or set life_expectancy.'
    from {{ ref('projected_life_tables') }}
    where is_capped
    group by scenario
    union all
    select
        scenario, 'info', 'fertility_rates', null,
        format(
            'Births are few, so up to {:.0f}% of the fertility rates rests on the whole window, pooled and smoothed.',
            100 * (1 - min(own_weight))
        )
    from {{ ref('fertility_history') }}
    inner join runs using (basis)
    where scope = 'nation' and own_weight < 0.99
    group by scenario
    union all
    select
        scenario, 'info', series, null,
        format('Migrants are few, so up to {:.0f}% of their age pattern is a model''s.', 100 * (1 - min(own_weight)))
    from {{ ref('window_calendars') }}
    inner join runs using (basis)
    where scope = 'nation' and series != 'internal_migration' and total > 0 and own_weight < 0.99
    group by scenario, series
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
