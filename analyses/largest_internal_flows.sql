-- Between which regions do most people move, in an average projected year?
with flows as (
    select scenario, origin, destination, sum(moves) / count(distinct year) as moves
    from internal_migration
    where scenario != 'observed'
    group by scenario, origin, destination
)

select
    flows.scenario,
    origins.name as origin,
    destinations.name as destination,
    flows.moves,
    flows.moves - coalesce(back.moves, 0) as net_moves
from flows
left join flows as back
    on flows.scenario = back.scenario and flows.origin = back.destination and flows.destination = back.origin
inner join regions as origins on flows.origin = origins.region
inner join regions as destinations on flows.destination = destinations.region
qualify row_number() over (partition by flows.scenario order by flows.moves desc) <= 20
order by flows.scenario asc, flows.moves desc
