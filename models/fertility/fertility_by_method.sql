{{ config(materialized='ephemeral') }}

-- Each scenario's curves before its hypotheses: a schedule's where it has one, else its method's.
with scheduled as (
    select scenario, year, birthplace, age, rate from {{ ref('scheduled_fertility') }}
    where is_national and age between 15 and 49
),

methods as (
    select * from {{ ref('fertility_by_level') }}
    union all
    select * from {{ ref('fertility_by_trend') }}
    union all
    select * from {{ ref('fertility_by_replacement') }}
)

select * from methods
anti join scheduled using (scenario, birthplace)
union all
select * from scheduled
