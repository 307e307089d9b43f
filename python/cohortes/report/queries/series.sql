-- The nation's indicators, in the history and in each scenario drawn.
with figures as (
    unpivot indicators on columns(* exclude (scenario, year)) into name indicator value value
)

select indicator, scenario, year, round(value, 5) as value
from figures
where
    list_contains(getvariable('indicators'), indicator)
    and (scenario = 'observed' or list_contains(getvariable('drawn'), scenario))
    and isfinite(value)
order by all
