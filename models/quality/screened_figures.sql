-- The indicators that the plausibility screen reads, for each scenario of this build and each of its
-- areas: the projection, and the observed years before it. Later observations are left out, as a
-- scenario is not built again when they change.
{% set columns = 'scenario, year, population, births, deaths, natural_growth, migratory_growth, tfr,
    e0_male, e0_female, sex_ratio, share_65_plus, share_80_plus, centenarians' %}

with runs as (
    select scenario, base_year, regional_horizon from {{ ref('runs') }}
),

nation as (
    select region from {{ ref('regions') }}
    where level = 'nation'
),

sexes_at_birth as (
    select
        scenario, year,
        100 * sum(births) filter (sex = 'male') / nullif(sum(births) filter (sex = 'female'), 0) as sex_ratio_at_birth
    from {{ ref('births') }}
    semi join runs using (scenario)
    group by all
),

areas as (
    select region, true as is_nation, {{ columns }}, sex_ratio_at_birth
    from {{ ref('indicators') }}
    left join sexes_at_birth using (scenario, year)
    cross join nation
    union all by name
    select region, false as is_nation, {{ columns }} from {{ ref('regional_indicators') }}
)

select areas.*, base_year, true as is_projected
from areas
inner join runs using (scenario)
union all
select areas.* replace (runs.scenario as scenario), base_year, false
from areas
inner join runs on areas.year < base_year and (is_nation or regional_horizon is not null)
where areas.scenario = 'observed'
