-- Moves between regions as age profiles, fitted or estimated. The nation's code marks the sums over
-- origins or destinations. An estimated pair has an even exchange, plus its part of what the origin
-- loses and the destination gains; it is multiplied out only here, since pairs are many.
{{ config(materialized='cohortes_view') }}

with nation as (
    select region as nation_code from {{ ref('areas') }}
    where level = 'nation'
),

factors as (
    select
        year, region, sex, birthplace,
    {% for flow in ['exchange', 'loss', 'share_of_gains', 'internal_out', 'internal_in'] %}
        any_value(by_age) filter (flow = '{{ flow }}') as {{ flow }}{{ ',' if not loop.last }}
    {% endfor %}
    from {{ ref('estimated_flows') }}
    where flow not in ('births', 'deaths', 'immigration', 'emigration')
    group by all
)

select year, region, destination, sex, birthplace, by_age from {{ ref('fitted_internal_migration') }}
anti join factors using (year)
union all
select
    year,
    origins.region,
    destinations.region as destination,
    sex,
    birthplace,
    case
        when destinations.region = nation_code then origins.internal_out
        when origins.region = nation_code then destinations.internal_in
        else [
                pair[1] * pair[2] * (origins.region != destinations.region)::integer + pair[3] * pair[4]
                for pair in list_zip(origins.exchange, destinations.exchange, origins.loss, destinations.share_of_gains)
            ]
    end as by_age
from factors as origins
inner join factors as destinations using (year, sex, birthplace)
cross join nation
