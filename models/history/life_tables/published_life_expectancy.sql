-- Life expectancy at birth as published, for each sex or for `all`. Of two sources, the higher rank
-- serves, and then the last by name.
{{ config(materialized='ephemeral') }}

select year, region, sex, arg_max(value, (coalesce(rank, 0), source)) as published_e0
from {{ ref('input_life_expectancy') }}
left join {{ ref('input_sources') }} using (source)
where age_from = 0 and birthplace = 'all'
group by all
