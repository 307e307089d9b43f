-- How many children will each generation of women have had by the age of 50?
-- For the generations whose childbearing years, 36 in all, lie inside the projection.
with yearly as (
    select scenario, birth_year, sum(births) / sum(exposure) as fertility_rate
    from cohort_flows
    where scenario != 'observed' and sex = 'female' and age_at_start between 14 and 49
    group by scenario, birth_year, year
)

select scenario, birth_year, sum(fertility_rate) as children_per_woman
from yearly
group by scenario, birth_year
having count(*) = 36
order by scenario, birth_year
