{{ config(tags=['regional']) }}

-- The targets that are plain figures, for the groups that the indicators tell apart.
{% set columns = {
    'tfr': ['tfr', 'tfr_native', 'tfr_foreign'],
    'mean_age_childbearing': ['mean_age_childbearing', 'mean_age_childbearing_native', 'mean_age_childbearing_foreign'],
    'life_expectancy': ['e0', 'e0_female', 'e0_male'],
    'immigration': ['immigration'],
    'emigration': ['emigration'],
    'net_migration': ['net_migration'],
    'net_internal_migration': ['internal_in - internal_out'],
} %}

with indicators as (
    {{ projected_rows(ref('regional_indicators')) }}
    union all by name
    {{ projected_rows(ref('group_indicators')) }}
),

compared as (
    select
        scenario, year, region, parameter, sex, birthplace,
        addend as wanted,
        case parameter
            {% for parameter, by_group in columns.items() %}
                when '{{ parameter }}' then [{{ by_group | join(', ') }}]
            {% endfor %}
        end as by_group,
        case when sex = 'female' or birthplace = 'native' then 2 when sex = birthplace then 1 else 3 end as position
    from {{ ref('regional_targets') }}
    inner join indicators using (scenario, year, region)
    where baseline_factor = 0
)

select * from compared
where position <= len(by_group) and {{ differ('wanted', 'by_group[position]', '0.001 + 1e-7 * abs(wanted)') }}
