-- People by age, from 0 up. The other scenarios are only outlines, and need no birthplaces.
with people as (
    select
        scenario, year, sex, age,
        if(scenario in ('observed', getvariable('lead')), birthplace, 'all') as origin,
        sum(population) as population
    from population
    where
        list_contains(getvariable('drawn'), scenario)
        or (scenario = 'observed' and year < getvariable('base_year'))
    group by all
)

select scenario, year, sex, origin as birthplace, list(round(population)::bigint order by age) as people
from people
group by all
order by all
