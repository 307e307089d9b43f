-- How many people aged 20 to 64 are there for each one aged 65 and over?
select
    scenario,
    year,
    sum(population) filter (age between 20 and 64) as aged_20_to_64,
    sum(population) filter (age >= 65) as aged_65_plus,
    aged_20_to_64 / aged_65_plus as support_ratio
from population
where year % 10 = 0
group by scenario, year
order by scenario, year
