-- Each region's migration with abroad (a null partner) and with the regions that it exchanges most with.
with moves as (
    select * from internal_migration
    where scenario = if(year < getvariable('base_year'), 'observed', getvariable('lead')) and origin != destination
),

both_ways as (
    select destination as region, year, origin as partner, moves as arrivals, 0 as departures from moves
    union all
    select origin, year, destination, 0 as arrivals, moves from moves
),

exchanges as (
    select region, year, partner, sum(arrivals) as arrivals, sum(departures) as departures
    from both_ways
    group by all
),

main_flows as (
    select * from exchanges
    where arrivals + departures >= 0.5
    qualify row_number() over (partition by region, year order by arrivals + departures desc, partner asc) <= 7
    union all
    select region, year, null as partner, immigration, emigration
    from regional_indicators
    where
        scenario = if(year < getvariable('base_year'), 'observed', getvariable('lead'))
        and immigration + emigration is not null
)

select
    region,
    year,
    list(
        row(partner, round(arrivals)::bigint, round(departures)::bigint)
        order by partner is not null, arrivals + departures desc, partner asc
    ) as flows
from main_flows
group by all
order by all
