select indicator, year, lower_95, lower_80, upper_80, upper_95
from prediction_intervals
where
    scenario = getvariable('lead')
    and list_contains(getvariable('indicators'), indicator)
    and isfinite(lower_95 + upper_95)
order by all
