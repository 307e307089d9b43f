-- People in five-year age groups, from the youngest up.
with people as (
    select region, year, sex, birthplace, floor(age / 5) as age_group, sum(population) as population
    from regional_population
    where scenario = if(year < getvariable('base_year'), 'observed', getvariable('lead'))
    group by all
)

select region, year, sex, birthplace, list(round(population)::bigint order by age_group) as people
from people
group by all
order by all
