-- Immigrants and emigrants by year and birthplace. Emigrants are null while they go by rates.
--
-- A net is met by emigration: immigration less the net. Where that would be negative, immigration
-- rises instead. Where the two flows only stand for a net, both move and keep their product, the `turnover`:
-- I (I - net) = turnover.
with runs as (
    select * from {{ ref('runs') }}
),

estimated as (
    select distinct basis, true as is_estimated
    from {{ ref('window_years') }}
    inner join {{ ref('flow_estimates') }} using (scope, year)
    where scope = 'nation' and in_window and series = 'immigration' and grid = series
),

lifted as (
    select
        *,
        is_net_schedule or (not is_scheduled and (immigration_method = 'pooled' or is_estimated is not null))
            as stands_for_net,
        if(stands_for_net and not is_immigration_set, default_immigration * default_emigration, null) as turnover,
        if(wanted_net is null, 0, greatest(
            wanted_net - seen_immigration,
            coalesce(((wanted_net + sqrt(wanted_net ** 2 + 4 * turnover)) / 2 - default_immigration) * seen_factor, 0)
        )) as lift
    from {{ ref('stated_totals') }}
    inner join runs using (scenario)
    left join estimated using (basis)
    where year < horizon
),

totals as (
    select
        *,
        stated_immigration + lift * later_factor as immigration,
        coalesce(seen_immigration + lift - wanted_net, counted) as unchanged,
        if(is_shocked, coalesce(emigration_shock, unchanged), unchanged * emigration_factor + emigration_addend)
            as emigration
    from lifted
)

select
    scenario,
    year,
    birthplace,
    {% for flow in ['immigration', 'emigration'] %}
        case
            when {{ flow }} < -1e-6
                then {{ refuse(
                    'Scenario "{}" comes to {:.0f} for ' ~ flow ~ '{} in {}, and a flow cannot be negative. Change
                    its hypotheses{}.',
                    'scenario, ' ~ flow ~ ', ' ~ of_birthplace() ~ ", year,
                    if(smoothing_nodes = [], '', ', or its smoothing_nodes if the polynomial swings below zero')"
                ) }}
            else abs({{ flow }})
        end as {{ flow }},
    {% endfor %}
    immigration_male_share,
    emigration_male_share,
    emigration_factor,
    is_shocked,
    wanted_net is not null as meets_net,
    net_across_birthplaces,
    turnover is null and lift > 0.5 as is_raised,
    holds_mean,
    unchanged is null and changes_people as adds_people_to_rates
from totals
