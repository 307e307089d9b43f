{{ config(tags=['regional']) }}

-- The nation as the sum of its regions. Each rate is theirs, weighted by the people it acts on.
with regions as (
    select
        *,
        population_start + population_end + 1e-300 as weight,
        coalesce(lead(population_start) over by_age, 0) + population_end + 1e-300 as women
    from {{ ref('regional_projection') }}
    semi join {{ ref('bottom_up_runs') }} using (scenario)
    window by_age as (partition by scenario, year, region, sex, birthplace order by age_at_start)
)

select
    scenario, year, sex, birthplace, age_at_start,
    {% for people in ['population_start', 'population_end', 'immigration', 'transfers'] %}
        fsum({{ people }}) as {{ people }},
    {% endfor %}
    {% for event in ['mortality', 'emigration', 'fertility', 'naturalisation'] %}
        weighted_avg({{ event }}_rate, weight) as {{ event }}_rate,
    {% endfor %}
    weighted_avg(fertility_rate_at_end_age, women) as fertility_rate_at_end_age
from regions
group by all
