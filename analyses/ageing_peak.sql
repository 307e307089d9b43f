-- When does the share aged 65 and over peak, and how high?
select
    scenario,
    arg_min(share_65_plus, year) as share_at_start,
    max(share_65_plus) as peak_share,
    arg_max(year, share_65_plus) as peak_year,
    peak_year = max(year) as still_rising
from indicators
where scenario != 'observed'
group by scenario
order by scenario
