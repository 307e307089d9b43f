-- Deaths and exposure by age. Above the open group of the deaths or of the population, no table tells
-- the ages apart, so the group's deaths are shared out by Kannisto's law: it starts from the five ages
-- below, with the slope that comes nearest to those deaths.
{{ config(materialized='ephemeral') }}

with observed as (
    select year, region, level, sex, age, sum(deaths) as deaths, sum(exposure) as exposure
    from {{ ref('observed_by_age') }}
    where deaths is not null
    group by all
),

detail as (
    select grid, year, max(first_age) as open_age from {{ ref('published_series') }}
    where grid in ('population', 'deaths')
    group by all
    having open_age > 0
),

-- A year without ages has those of the last year with them.
open_ages as (
    select years.year, min(open_age) as open_age
    from (select distinct year, unnest(['population', 'deaths']) as grid from observed) as years
    asof inner join detail on years.grid = detail.grid and years.year >= detail.year
    group by all
),

open_groups as (
    select
        year, region, sex, open_age,
        sum(deaths) filter (age < open_age) / nullif(sum(exposure) filter (age < open_age), 0) as last_rate,
        sum(age * exposure) filter (age < open_age) / sum(exposure) filter (age < open_age) as last_age,
        sum(deaths) filter (age >= open_age) as open_deaths,
        list(exposure order by age) filter (age >= open_age) as exposures
    from observed
    inner join open_ages using (year)
    where open_age between 40 and 99 and age >= open_age - 5
    group by year, region, sex, open_age
    having last_rate between 1e-9 and 0.9 and list_sum(exposures) > 0
),

laws as (
    select
        * exclude (exposures),
        {% set age = typical_age('open_age + i - 1') %}
        {% set deaths = 'list_sum([people * ' ~ kannisto(age, 'guess') ~ ' for people, i in exposures])' %}
        {{ find_root(deaths ~ ' - open_deaths', 0.08, 0.16, 12) }} as slope
    from open_groups
),

by_law as (
    select *, if(age >= open_age, exposure * {{ kannisto(typical_age(), 'slope') }}, null) as lawful
    from observed
    left join laws using (year, region, sex)
)

select
    year, region, level, sex, age, exposure,
    lawful is not null as is_closed,
    coalesce(open_deaths * lawful / sum(lawful) over (partition by year, region, sex), deaths) as deaths
from by_law
