-- Every flow of every area as an age profile: estimated where no table gives it, and else as fitted.
{{ config(materialized='ephemeral') }}

with nation as (
    select region from {{ ref('areas') }}
    where level = 'nation'
),

fitted as (
    {% for flow in ['births', 'deaths', 'immigration', 'emigration'] %}
        select '{{ flow }}' as flow, year, region, sex, birthplace, by_age from {{ ref('fitted_' ~ flow) }}
        union all
    {% endfor %}
    select 'internal_out', year, region, sex, birthplace, by_age from {{ ref('fitted_internal_migration') }}
    where destination in (select nation.region from nation)
    union all
    select 'internal_in', year, destination, sex, birthplace, by_age from {{ ref('fitted_internal_migration') }}
    where region in (select nation.region from nation)
),

estimated as (
    select flow, year, region, sex, birthplace, by_age from {{ ref('estimated_flows') }}
)

select flow, year, region, sex, birthplace, by_age from estimated
union all
select flow, year, region, sex, birthplace, by_age from fitted
anti join estimated using (flow, year, region)
