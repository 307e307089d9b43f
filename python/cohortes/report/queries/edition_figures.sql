-- Some indicators of two editions, side by side.
with figures as (
    unpivot indicators on columns(* exclude (scenario, year)) into name indicator value value
)

select
    indicator,
    year,
    max(value) filter (scenario = getvariable('lead')) as new,
    max(value) filter (scenario = getvariable('previous')) as old
from figures
where list_contains(getvariable('indicators'), indicator) and list_contains(getvariable('years'), year)
group by indicator, year
order by list_position(getvariable('indicators'), indicator), year
