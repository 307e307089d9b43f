-- How far the fitted grid ended from each published table. Rates count as births. Estimated flows
-- are listed too, since they make a year usable just as a table does.
with fitted_rows as (
    select * from {{ ref('fitted_rows') }}
),

tables as (
    select * from {{ ref('source_tables') }}
)

select  -- noqa: AM07
    tables.*,
    false as is_estimate,
    count(fitted_rows.value) as rows_used,
    max(uncovered) as uncovered,
    sum(value * per) as published_total,
    sum(fitted) as fitted_total,
    sum(abs(fitted - value * per)) / greatest(sum(abs(value * per)), 1) as misfit
from tables
left join fitted_rows using (series, source, year)
group by all
union all by name
select
    grid,
    grid as series,
    if(scope = 'nation', 'estimate', null) as source,
    year,
    scope = 'region' as is_regional,
    scope = 'region' as is_regional_year,
    true as is_estimate,
    method,
    1 as rows_used
from {{ ref('flow_estimates') }}
