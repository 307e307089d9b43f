-- The nation's main indicators, side by side. Every indicator of every pair would be millions of
-- rows with some tens of scenarios, so two unrelated scenarios have only their population here,
-- and the table macro `compare` gives the rest.
{% set main_indicators = [
    'population', 'births', 'deaths', 'immigration', 'emigration', 'net_migration', 'natural_growth',
    'tfr', 'mean_age_childbearing', 'e0_male', 'e0_female',
    'mean_age', 'share_65_plus', 'ageing_index', 'old_dependency'
] %}

with scenarios as (
    select * from {{ ref('scenarios') }}
),

indicators as (
    select scenario, year, {{ as_rows(main_indicators) }} from {{ ref('indicators') }}
),

published as (
    select * from {{ ref('official_indicators') }}
    inner join {{ ref('areas') }} using (region)
    where level = 'nation'
),

figures as (
    select scenario as name, if(scenario = 'observed', 'observed', 'scenario') as kind, year, indicator, value
    from indicators
    where value is not null
    union all
    select source, 'published', year, indicator, value from published
),

names as (
    select distinct name, kind from figures
),

pairs as (
    select
        one.name as projection,
        other.name as reference,
        unnest(if(
            one.kind = 'scenario' and other.kind = 'scenario' and other.name is distinct from scenarios.based_on,
            ['population'],
            {{ main_indicators }}
        )) as indicator
    from names as one
    inner join names as other on one.name != other.name
    left join scenarios on one.name = scenarios.scenario
    where one.kind != 'observed' and not (one.kind = 'published' and other.kind = 'scenario')
)

select
    pairs.projection,
    pairs.reference,
    other.kind as reference_kind,
    one.year,
    pairs.indicator,
    {{ differences('one.value', 'other.value') }}
from pairs
inner join figures as one on pairs.projection = one.name and pairs.indicator = one.indicator
inner join figures as other
    on pairs.reference = other.name and pairs.indicator = other.indicator and one.year = other.year
