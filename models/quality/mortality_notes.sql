-- What was done to the observed life tables, and where they disagree with a published life expectancy.
{{ config(materialized='ephemeral') }}

with life_tables as (
    select * from {{ ref('observed_life_tables') }}
    where is_preferred
),

disagreements as (
    select
        year, region, sex, is_published,
        if(is_published, life_expectancy, e0_of_deaths) as found_e0,
        if(is_published, published_e0, life_expectancy) as stated_e0,
        abs(found_e0 - stated_e0) as gap
    from life_tables
    left join {{ ref('published_life_expectancy') }} using (year, region, sex)
    where age = 0
),

tabled as (
    select distinct year, region, true as has_table from life_tables
),

unused as (
    select year from {{ ref('input_life_expectancy') }}
    left join tabled using (year, region)
    inner join {{ ref('areas') }} using (region)
    where age_from > 0 or birthplace != 'all' or (has_table is null and (level != 'nation' or sex = 'all'))
),

widest as (
    select * from disagreements
    where gap > 0.1
    qualify row_number() over (partition by region, is_published order by gap desc, year desc, sex asc) = 1
)

select
    if(gap > 1, 'warning', 'info') as severity, 'method' as topic, 'life_expectancy' as series, year, region,
    format(
        if(
            is_published,
            'The life table gives a {} life expectancy of {:.1f} where life_expectancy has {:.1f}, the widest '
            || 'such gap. The life table holds.',
            'Deaths and population give a {} life expectancy of {:.1f} where life_expectancy has {:.1f}, the '
            || 'widest such gap. Death rates are scaled to the published figures.'
        ),
        sex, found_e0, stated_e0
    ) as message
from widest
union all
select
    'info', 'fallback', 'life_tables', max(year), region,
    format('No table tells the ages from {} apart, so their death rates follow Kannisto''s law.', min(age))
from life_tables
where is_closed and level = 'nation'
group by region
union all
select
    'info', 'fallback', 'life_tables', max(year), region,
    format(
        'In {} years deaths are too few for a rate at every age, so the life table leans on {}.',
        count(distinct year), if(level = 'nation', 'the built-in standard', 'the nation''s')
    )
from life_tables
where is_sparse and not is_published
group by region, level
union all
select
    'warning', 'method', 'life_expectancy', min(year), null,
    format(
        'life_expectancy has rows with no effect ({}). Only that at birth counts, for all birthplaces together: '
        || 'in an area and year with deaths, or for each sex of the nation.',
        count(*)
    )
from unused
having count(*) > 0
