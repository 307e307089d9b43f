-- Immigrants and emigrants by year and birthplace. Emigrants are null while they go by rates.
--
-- A net is met by emigration: immigration less the net. Where that would be negative, immigration
-- rises instead. Where the two flows only stand for a net, both move and keep their product, the `turnover`:
-- I (I - net) = turnover.
with runs as (
    select * from {{ ref('runs') }}
),

stand_for_net as (
    select scenario from runs
    where immigration_method = 'pooled' or basis in (
        select years.basis from {{ ref('window_years') }} as years
        inner join {{ ref('flow_estimates') }} as estimates using (scope, year)
        where years.scope = 'nation' and years.in_window and years.series = 'immigration' and estimates.grid = years.series
    )
),

stated as (
    select
        totals.*,
        by_birthplace,
        smoothing_nodes,
        if(
            (seen.is_net or (not seen.is_scheduled and scenario in (select nets.scenario from stand_for_net as nets)))
            and coalesce(seen.shock, seen.set_value) is null,
            seen.default_value * coalesce(outflow.default_value, outflow.usual_value),
            null
        ) as turnover
    from {{ ref('stated_totals') }} as totals
    inner join runs using (scenario)
    where year < horizon
),

lifted as (
    select
        *,
        if(wanted_net is null, 0, greatest(
            wanted_net - seen_immigration,
            coalesce(((wanted_net + sqrt(wanted_net ** 2 + 4 * turnover)) / 2 - seen.default_value) * seen.factor, 0)
        )) as lift,
        -- A descendant's own figure for immigration stands, and its factor acts on the lift too.
        stated_immigration + if(
            (inflow.set_depth, inflow.shock) is distinct from (seen.set_depth, seen.shock),
            0, lift * coalesce(inflow.factor / nullif(seen.factor, 0), 1)
        ) as immigration,
        coalesce(seen_immigration + lift - wanted_net, counted) as unchanged,
        coalesce(outflow.shock, if(net.shock is null, unchanged * outflow.factor + outflow.addend, unchanged)) as emigration
    from stated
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
    inflow.male_share as immigration_male_share,
    outflow.male_share as emigration_male_share,
    outflow.factor as emigration_factor,
    coalesce(outflow.shock, net.shock) is not null as is_shocked,
    wanted_net is not null as meets_net,
    net.across_birthplaces as net_across_birthplaces,
    turnover is null and lift > 0.5 as is_raised,
    holds_mean,
    unchanged is null and changes_people as adds_people_to_rates
from lifted
