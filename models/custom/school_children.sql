-- An example of a model of your own. Remove the next line to build it: see docs/dbt.md.
{{ config(enabled=false) }}

select
    scenario,
    year,
    sum(population) as children
from {{ ref('population') }}
where age between 6 and 15
group by all
