{#
    Split the column `flow` of `totals` into `migrants` by sex. Men's share is the hypotheses', else
    the method's. One that was given for all birthplaces together is met by one factor on theirs.
#}
{% macro split_by_sex(totals, paths, flow) -%}
    select
        scenario,
        year,
        unnest(['male', 'female']) as sex,
        birthplace,
        unnest(if(
            male_share between 0 and 1,
            [total * male_share, total * (1 - male_share)],
            {{ refuse(
                'Scenario "{}" has an ' ~ flow ~ '_male_share of {:.2f} for the {} group in {}. Change its
                hypotheses so that it stays between 0 and 1.',
                'scenario, male_share, birthplace, year'
            ) }}
        )) as migrants
    from (
        select
            scenario,
            year,
            birthplace,
            {{ flow }} as total,
            {{ hypothesis_or('coalesce(' ~ flow ~ '_male_share, shares.default_value)', 'shares') }} as own_share,
            own_share * coalesce(
                if(shares.across_birthplaces, shares.joint_value, null) * sum(total) over all_groups
                / nullif(sum(total * own_share) over all_groups, 0),
                1
            ) as male_share
        from {{ totals }}
        inner join {{ paths }} as shares using (scenario, year, birthplace)
        where shares.parameter = '{{ flow }}_male_share' and total is not null
        window all_groups as (partition by scenario, year)
    )
{%- endmacro %}
