-- How far the fitted grid ended from each published table. Rates count as births.
with fitted_rows as (
    select * from {{ ref('fitted_rows') }}
),

tables as (
    select * from {{ ref('source_tables') }}
)

select
    tables.*,
    count(fitted_rows.value) as rows_used,
    max(uncovered) as uncovered,
    sum(value * per) as published_total,
    sum(fitted) as fitted_total,
    sum(abs(fitted - value * per)) / greatest(sum(abs(value * per)), 1) as misfit
from tables
left join fitted_rows using (series, source, year)
group by all
