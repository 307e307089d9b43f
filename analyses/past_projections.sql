-- How far was each published projection from the population that was later counted?
-- Part of an error is no miss: a census revises the count, and `error_components` tells the two apart.
with starts as (
    select source as projection, min(year) as first_year
    from official_indicators
    where indicator = 'population'
    group by source
)

select
    projection,
    starts.first_year,
    comparison.year,
    comparison.year - starts.first_year as years_ahead,
    comparison.value as projected,
    comparison.reference_value as counted,
    comparison.difference as error,
    comparison.percent_difference as percent_error
from comparison
inner join starts using (projection)
where comparison.reference = 'observed' and comparison.indicator = 'population' and years_ahead > 0
order by starts.first_year, projection, comparison.year
