-- Life expectancy at birth as published, for each sex or for `all`. Of two sources, the last by name serves.
{{ config(materialized='ephemeral') }}

select year, region, sex, arg_max(value, source) as published_e0
from {{ ref('input_life_expectancy') }}
where age_from = 0 and birthplace = 'all'
group by all
