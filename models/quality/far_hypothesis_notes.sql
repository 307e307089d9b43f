{{ config(materialized='ephemeral') }}

-- A scenario's own hypotheses that lead wildly far from the last observed value, as a slip of the unit or
-- of the operation would. The `gap` allowed widens with the years that there are to cover it.
with gaps as (
    select * from (
        values
        ('tfr', 1.5, 0.08), ('mean_age_childbearing', 4, 0.2), ('life_expectancy', 8, 0.6),
        ('male_share_of_births', 0.06, 0), ('immigration_male_share', 0.4, 0), ('emigration_male_share', 0.4, 0)
    ) as gaps (parameter, gap, yearly_gap)
),

points as (
    select
        {{ path_keys() }}, year, operation, given_value, points.is_national, start_value, weight, targets.value,
        case
            when gap is not null then abs(targets.value - start_value) > gap + yearly_gap * (year - base_year)
            -- Zero is meant as zero, and a small place's flows can be anything.
            when parameter like 'net%' then abs(targets.value) > 20 * (weight + abs(start_value)) + 1000 and weight > 0
            when targets.kind = 'count' and greatest(targets.value, start_value) < 200 then false
            when parameter = 'native_share_of_births' then false
            else least(targets.value, start_value) > 0 and abs(ln(nullif(abs(targets.value / start_value), 0))) > ln(30)
        end as is_far,
        targets.kind = 'count' and operation != 'multiply' and weight >= 100
        and given_value between 0.1 and 5 and given_value != round(given_value) as looks_like_a_factor
    from {{ ref('hypothesis_points') }} as points
    inner join {{ ref('hypothesis_targets') }} as targets using ({{ path_keys() }}, year)
    inner join {{ ref('runs') }} using (scenario)
    left join gaps using (parameter)
    where depth = 0 and (sex, birthplace) = (given_sex, given_birthplace) and parameter != 'immigration_behind_net'
)

select
    scenario,
    'warning' as severity,
    'method' as topic,
    parameter as series,
    year,
    if(is_national, null, region) as region,
    if(
        looks_like_a_factor,
        format(
            'The hypothesis on {} is {:g} people. If that is meant as a factor, write multiply under operation.',
            parameter, given_value
        ),
        format(
            'The hypotheses take {} to {:.6g}, far from the last observed {:.6g}. '
            || 'Check their unit and their operation.',
            parameter, value, start_value
        )
    ) as message
from points
where is_far or looks_like_a_factor
qualify row_number() over (partition by scenario, region, parameter order by year, sex, birthplace) = 1
