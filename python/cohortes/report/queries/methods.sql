-- What decides the methods of each scenario drawn. The empty rows add the columns that the
-- warehouses of earlier versions lack.
with chosen as (
    select scenario, map(list(setting), list(value)) as settings from settings
    group by scenario
),

stated as (
    select
        scenario,
        list(distinct parameter) filter (region is null) as parameters,
        bool_or(region is not null) as has_regional_hypotheses
    from (
        from hypotheses
        union all by name
        select null::varchar as region
        where false
    ) as with_region
    group by scenario
),

mortality as (
    select
        scenario,
        list(
            struct_pack(
                sex, method, model_family,
                age_pattern := coalesce(age_pattern, if(model_family is null, 'scaled', 'model_table')),
                is_smoothed := coalesce(own_weight < 0.99, false)
            )
            order by sex
        ) as mortality
    from (
        from mortality_parameters
        union all by name
        select null::varchar as age_pattern, null::double as own_weight
        where false
    ) as with_patterns
    group by scenario
)

select
    scenario,
    settings,
    coalesce(parameters, []) as parameters,
    has_regional_hypotheses,
    coalesce(mortality, []) as mortality
from chosen
left join stated using (scenario)
left join mortality using (scenario)
where list_contains(getvariable('drawn'), scenario)
