-- Other people's projections of the nation, as far as ours goes.
select indicator, source, year, round(value, 5) as value
from official_indicators
inner join regions using (region)
where
    level = 'nation'
    and list_contains(getvariable('indicators'), indicator)
    and year <= getvariable('horizon')
    and isfinite(value)
order by all
