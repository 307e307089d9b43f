-- A group's indicators come from the counts of its regions, never from their indicators.
with groups as (
    select region as parent from {{ ref('areas') }}
    where level = 'group'
),

{% for mart in ['population', 'cohort_flows', 'births', 'deaths', 'fertility_rates', 'life_tables'] %}
    {{ 'member_' if mart in ('cohort_flows', 'life_tables') }}{{ mart }} as (
        select * replace (parent as region)
        from ({{ stale_rows(ref('regional_' ~ mart)) }}) as regional
        semi join groups using (parent)
    ),
{% endfor %}

cohort_flows as (
    select scenario, year, region, age_at_start, births, deaths, immigration, emigration, exposure
    from member_cohort_flows
    union all by name
    select scenario, year, region, internal_in, internal_out
    from ({{ stale_rows(ref('group_migration')) }}) as between_groups
),

-- The group's hazard is its deaths over its people: the regions' hazards, weighted by exposure.
pooled as (
    select
        scenario, year, region, sex, age,
        1 - exp(weighted_avg(ln(greatest(1 - qx, 1e-300)), weight)) as qx,
        if(age = 100, 1 / weighted_avg(1 / ax, weight), weighted_avg(ax, weight)) as ax
    from (select *, coalesce(exposure, 0) + 1e-9 as weight from member_life_tables) as members
    group by scenario, year, region, sex, age
),

life_tables as (
    {{ life_table('pooled', 'scenario, year, region, sex') }}
),

indicators as (
    {{ indicators_table(regional=true) }}
)

{{ with_region_names('indicators') }}
