{# The one row of a call of `what_if`: its arguments, completed and checked. #}
{% macro what_if_arguments() -%}
    {%- set components = ['fertility', 'mortality', 'immigration', 'emigration'] -%}
    with given as (
        select
            {%- for component in components %}
            {{ component }}::double as on_{{ component }},
            {%- endfor %}
            scenario::varchar as written,
            start_year::double as written_start,
            full_year::double as written_full,
            label::varchar as written_label
    ),

    known as (
        select
            string_agg(each.scenario, ', ' order by each.scenario) as names,
            list(each.scenario) filter (each.based_on is null) as roots,
            coalesce(
                max(each.scenario) filter (lower(each.scenario) = 'central'),
                case when len(roots) = 1 then roots[1] end
            ) as usual
        from {{ published('scenarios') }} as each
    ),

    completed as (
        select
            *,
            chosen.scenario as name,
            coalesce(written_label, chosen.scenario) as row_label,
            coalesce(written_start, base_year) as starts_in,
            coalesce(written_full, starts_in) as full_in
        from given
        cross join known
        left join {{ published('scenarios') }} as chosen on lower(chosen.scenario) = lower(coalesce(written, usual))
    )

    select name, row_label, base_year, starts_in, full_in, on_{{ components | join(', on_') }}
    from completed
    where case
        when name is null and written is null
            then error(concat('what_if: name the scenario to start from. Choose from: ', names, '.'))
        when name is null
            then error(concat('what_if: there is no projected scenario ''', written, '''. Choose from: ', names, '.'))
        when not coalesce(
            isfinite(on_{{ components | join(' + on_') }}) and least(on_{{ components | join(', on_') }}) >= 0, false
        )
            then error('what_if: each factor must be a number of 0 or more.')
        when starts_in not between base_year and horizon - 1 or starts_in != round(starts_in)
            then error(concat(
                'what_if: the change must start in one of the years that ''', name, ''' projects, ',
                base_year, ' to ', horizon - 1, '.'
            ))
        when full_in not between starts_in and 9999 or full_in != round(full_in)
            then error(concat(
                'what_if: the change starts in ', starts_in::integer, ', so it must be complete in that year or a later one.'
            ))
        else true
    end
{%- endmacro %}


{# A component's factor in the row's `year`: 1 until the change starts, then in equal steps to the one asked for. #}
{% macro what_if_factor(component) -%}
    (1 + (on_{{ component }} - 1) * greatest(0, least(1, (year - starts_in + 1) / (full_in - starts_in + 1))))
{%- endmacro %}


{# The rates and the immigrants of each cohort, as the caller's CTE `asked` changes them. #}
{% macro what_if_rates() -%}
    select
        year, sex, birthplace, age_at_start,
        {{ what_if_factor('fertility') }} * fertility_rate as bearing,
        {{ what_if_factor('mortality') }} * mortality_rate as dying,
        {{ what_if_factor('emigration') }} * emigration_rate as leaving,
        {{ what_if_factor('immigration') }} * flows.immigration as arriving,
        naturalisation_rate as naturalising
    from {{ published('cohort_flows') }} as flows
    inner join asked on flows.scenario = asked.name
{%- endmacro %}


{# The part of the births to each group of mothers that joins a sex and birthplace. #}
{% macro what_if_birth_shares() -%}
    select
        year, sex, birthplace,
        sum(share) filter (mother_birthplace = 'native') as share_from_natives,
        sum(share) filter (mother_birthplace = 'foreign') as share_from_foreigners
    from {{ published('birth_shares') }} as shares
    inner join asked on shares.scenario = asked.name
    group by year, sex, birthplace
{%- endmacro %}


{# The births that join a sex and birthplace, from `births_to_natives`, `births_to_foreigners` and its shares. #}
{% macro what_if_newborn(shares='') -%}
    (
        coalesce(births_to_natives * {{ shares }}share_from_natives, 0)
        + coalesce(births_to_foreigners * {{ shares }}share_from_foreigners, 0)
    )
{%- endmacro %}
