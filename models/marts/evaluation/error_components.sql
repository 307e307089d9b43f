-- The error in the total is the error at the start plus the errors of all the flows since. Observed
-- flows do not quite lead from one observed stock to the next, and that gap is a part of its own.
{% set signs = {'births': 1, 'deaths': -1, 'immigration': 1, 'emigration': -1} %}

with errors as (
    select * from {{ ref('comparison') }}
    where reference = 'observed'
),

yearly as (
    select
        projection,
        year,
        {% for indicator in ['population'] + signs | list %}
            max(difference) filter (indicator = '{{ indicator }}') as {{ indicator }}_error,
        {% endfor %}
        min(if(population_error is null, null, year)) over (partition by projection) as base_year
    from errors
    group by projection, year
),

-- A flow that is unknown in any year leaves its part unknown from then on.
cumulated as (
    select
        projection,
        year,
        year - base_year as years_ahead,
        population_error as error,
        {% for flow, sign in signs.items() %}
            case
                when count({{ flow }}_error) over so_far = years_ahead
                    then {{ sign }} * sum({{ flow }}_error) over so_far
            end as {{ flow }},
        {% endfor %}
        first(population_error) over so_far as base_population
    from yearly
    where year >= base_year
    window so_far as (partition by projection order by year rows between unbounded preceding and 1 preceding)
)

select
    *,
    error - base_population - {{ signs | join(' - ') }} as unexplained
from cumulated
where years_ahead > 0 and error is not null
