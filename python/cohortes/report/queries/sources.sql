-- The published tables behind the history, and how far the fit ever is from each.
select series, source, list(distinct year order by year) as years, 100 * max(misfit) as misfit
from data_quality
where topic = 'misfit'
group by series, source
order by series != 'population', series, source
