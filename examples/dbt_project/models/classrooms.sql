-- Primary classrooms needed in each scenario, at 25 pupils to a room.
select
    scenario,
    year,
    sum(population) as pupils,
    ceil(pupils / 25)::integer as classrooms
from {{ ref('cohortes', 'population') }}
where age between 6 and 11
group by scenario, year
