{#
    People who take part, from the caller's CTEs. Each sex and age of an area takes the rate of the
    narrowest area that has one (itself, its group, the nation), for its own sex before one for all,
    and dated before undated. Dated rates run linearly between their years, and level outside them.
#}
{% macro derived_table(population, rates, areas, regional=false) -%}
    with given as (
        select
            areas.region,
            rates.* exclude (region),
            case given_for.level when 'region' then 0 when 'group' then 1 else 2 end as width
        from {{ rates }} as rates
        left join {{ areas }} as given_for on rates.region = given_for.region
        inner join {{ areas }} as areas
            on coalesce(given_for.level, 'nation') = 'nation' or rates.region in (areas.region, areas.parent)
        where areas.level = '{{ 'region' if regional else 'nation' }}'
    ),

    paths as (
        select
            name,
            region,
            sexes.sex,
            ages.age::integer as age,
            list(coalesce(year, 0) order by year) as rate_years,
            list(rate order by year) as rate_values
        from given
        inner join (values ('female'), ('male')) as sexes (sex) on given.sex in ('all', sexes.sex)
        inner join range(101) as ages (age) on ages.age between age_from and coalesce(age_to, 100)
        group by name, region, sexes.sex, ages.age, width, given.sex, year is null
        qualify row_number() over (
            partition by name, region, sexes.sex, ages.age order by width, given.sex = 'all', year is null
        ) = 1
    ),

    -- Many ages and areas share a path, which is then interpolated once.
    yearly as (
        select rate_years, rate_values, year, {{ interpolate('rate_years', 'rate_values', 'year') }} as rate
        from (select distinct rate_years, rate_values from paths) as distinct_paths
        cross join (select distinct year from {{ population }}) as years
    )

    select
        {{ year_keys(regional) }},
        name,
        sex,
        sum(population) as population,
        sum(population * rate) as value
    from paths
    inner join yearly using (rate_years, rate_values)
    inner join {{ population }} using ({{ 'region, ' if regional }}year, sex, age)
    group by all
{%- endmacro %}
