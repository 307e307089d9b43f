-- Each backtest's population against the last one observed in its years.
select scenario, year, years_ahead, projected, observed, percent_error, percent_misplaced
from accuracy
where
    component = 'population'
    and list_contains(getvariable('listed'), scenario)
    and years_ahead > 0
    and percent_error is not null
qualify year = max(year) over (partition by scenario)
order by scenario
