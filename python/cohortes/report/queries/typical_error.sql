-- The backtests' errors in the total population five years ahead, or as far as any has got.
with errors as (
    select * from accuracy
    where
        component = 'population'
        and list_contains(getvariable('listed'), scenario)
        and years_ahead between 1 and 5
        and percent_error is not null
    qualify years_ahead = max(years_ahead) over ()
)

select years_ahead, avg(abs(percent_error)) as mean_error, max(abs(percent_error)) as worst_error
from errors
group by years_ahead
