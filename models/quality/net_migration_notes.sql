-- Tables of net migration that had no effect, and years in which they leave people out.
{{ config(materialized='ephemeral') }}

with used_years as (
    select year from {{ ref('flow_estimates') }}
    where method = 'net'
),

coverage as (
    select year, source, sum(share_of_grid) as share from {{ ref('source_rows') }}
    where grid = 'net_migration'
    group by all
)

select  -- noqa: AM07
    'unused' as topic,
    if(min(rows_used) = 0, 'warning', 'info') as severity,
    series,
    source,
    max(year) as year,
    format(
        'Table {} has no effect in {} of its years, from {} to {}: both flows are published, or it leaves '
        || 'some regions out.',
        source, count(*), min(year), max(year)
    ) as message
from {{ ref('source_fit') }}
anti join used_years using (year)
where grid = 'net_migration'
group by series, source
union all by name
select
    'assumed' as topic,
    if(year = max(year) over (), 'warning', 'info') as severity,
    'net_migration' as series,
    year,
    format(
        'No table of net_migration in {} covers every sex, birthplace and age, so the rest is estimated. An absent '
        || 'row is unknown: add the missing rows, with 0 where there is none.',
        year
    ) as message
from coverage
semi join used_years using (year)
group by year
having max(share) < 1 - 1e-9
