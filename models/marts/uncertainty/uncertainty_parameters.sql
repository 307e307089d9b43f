-- A hypothesis wins over the model, and is taken at its word: what the model would add to it is off.
with parameters as (
    select * from {{ ref('model_parameters') }}
),

estimates as (
    select * from {{ ref('driver_estimates') }}
),

hypotheses as (
    select * from {{ ref('uncertainty_hypotheses') }}
),

stated as (
    select
        scenario,
        list(parameter) as stated,
        coalesce(list(parameter) filter (value = 0), []) as zeros,
        bool_or(regexp_matches(parameter, 'immigration|emigration'))
        and not bool_or(starts_with(parameter, 'net_migration')) as by_gross_flows
    from hypotheses
    group by scenario
),

ruled as (
    select
        parameters.*,
        case
            -- A stated sd is known, that of normal shocks, and the same for both sexes.
            when parameter in (driver || '_sd_spread', driver || '_tails', driver || '_sex_contrast')
                then (driver || '_sd') in stated
            -- A stated persistence is all that carries a deviation on.
            when parameter in (driver || '_momentum', driver || '_drift') then (driver || '_persistence') in stated
            -- What is certain for the nation is certain for its parts.
            when parameter = 'regional_tfr_sd' then 'tfr_sd' in zeros
            when parameter = 'regional_mortality_sd' then 'life_expectancy_sd' in zeros
            when parameter = 'old_age_sd' then 'net_migration_sd' in zeros or by_gross_flows
            when parameter = 'regional_migration_sd'
                then 'net_migration_sd' in zeros or list_has_all(zeros, ['immigration_sd', 'emigration_sd'])
        end as is_off
    from parameters
    left join stated using (scenario)
    -- Hypotheses on the gross flows would have no effect on a net that followed a walk of its own.
    where not coalesce(by_gross_flows and driver = 'net_migration', false)
)

select
    scenario,
    parameter,
    coalesce(hypotheses.value, if(is_off, 0, ruled.value)) as value,
    case
        when hypotheses.value is not null then 'overridden'
        when is_off then 'implied'
        else ruled.origin
    end as origin,
    estimates.estimate,
    ruled.default_value,
    coalesce(estimates.years_used, 0)::integer as years_used,
    estimates.first_year,
    estimates.last_year,
    hypotheses.defined_in
from ruled
left join estimates using (scenario, parameter)
left join hypotheses using (scenario, parameter)
