{#
    Split a flow's `total` for each birthplace into `migrants` by sex. A men's share that was given
    for all birthplaces together is met by one factor on theirs.
#}
{% macro split_by_sex(totals, paths, flow) -%}
    select
        scenario,
        year,
        unnest(['male', 'female']) as sex,
        birthplace,
        unnest(case
            when total < -1e-6
                then {{ refuse(
                    'Scenario "{}" comes to {:.0f} for ' ~ flow ~ ' of the {} group in {}, and a flow cannot be
                    negative. Change its hypotheses, or its smoothing_nodes if the polynomial swings below
                    zero.',
                    'scenario, total, birthplace, year'
                ) }}
            when male_share not between 0 and 1
                then {{ refuse(
                    'Scenario "{}" has an ' ~ flow ~ '_male_share of {:.2f} for the {} group in {}. Change its
                    hypotheses so that it stays between 0 and 1.',
                    'scenario, male_share, birthplace, year'
                ) }}
            else [greatest(total, 0) * male_share, greatest(total, 0) * (1 - male_share)]
        end) as migrants
    from (
        select
            scenario,
            year,
            birthplace,
            total,
            {{ hypothesis_or('coalesce(method_male_share, shares.reference)', 'shares') }} as own_share,
            own_share * coalesce(
                if(shares.across_birthplaces, shares.overall, null) * sum(total) over all_groups
                / nullif(sum(total * own_share) over all_groups, 0),
                1
            ) as male_share
        from {{ totals }}
        inner join {{ paths }} as shares using (scenario, year, birthplace)
        where shares.parameter = '{{ flow }}_male_share'
        window all_groups as (partition by scenario, year)
    )
{%- endmacro %}
