-- The population of two editions in the last year that both reach. Their gap is that of the newer
-- one's base year, plus all that their births, deaths and migration differ by from then on.
with both_editions as (
    select *, if(scenario = getvariable('lead'), 1, -1) as sign
    from indicators
    where
        scenario in (getvariable('lead'), getvariable('previous'))
        and year between getvariable('base_year') and getvariable('last_shared')
)

select
    getvariable('last_shared') as year,
    sum(population) filter (year = getvariable('last_shared') and sign = 1) as new,
    sum(population) filter (year = getvariable('last_shared') and sign = -1) as old,
    sum(sign * population) filter (year = getvariable('base_year')) as start,
    sum(sign * births) filter (year < getvariable('last_shared')) as births,
    -sum(sign * deaths) filter (year < getvariable('last_shared')) as deaths,
    sum(sign * net_migration) filter (year < getvariable('last_shared')) as migration
from both_editions
