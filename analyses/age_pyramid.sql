-- What is the age pyramid at the start and at the horizon, in percent of all people?
select
    scenario,
    year,
    age - age % 5 as age_from,
    100 * sum(population) filter (sex = 'male') / sum(sum(population)) over whole_year as men,
    100 * sum(population) filter (sex = 'female') / sum(sum(population)) over whole_year as women
from population
inner join scenarios using (scenario)
where year in (base_year, horizon)
group by scenario, year, age_from
window whole_year as (partition by scenario, year)
order by scenario, year, age_from
