-- The fallbacks that small regions needed.
with runs as (
    select * from {{ ref('runs') }}
    where regional_horizon is not null
),

regional_stocks as (
    select year as base_year from {{ ref('source_tables') }}
    where grid = 'population' and is_regional
),

by_basis as (
    select distinct
        basis, 'fertility_rates' as series, region,
        format(if(
            is_borrowed,
            'No births to {} women in the last year: they take the nation''s age pattern and their own mean level.',
            'The fertility trend of {} women is held within its limits.'
        ), birthplace) as message
    from {{ ref('regional_fertility_paths') }}
    inner join {{ ref('areas') }} using (region)
    where level = 'region' and (is_borrowed or is_limited)
    union all
    select distinct
        basis, 'fertility_rates', null,
        'Births are not tabled by region and birthplace, so each group follows the trend of all women.'
    from {{ ref('regional_fertility_paths') }}
    where follows_all_women and birthplace = 'foreign'
    union all
    select distinct
        basis, 'life_tables', region,
        format(if(
            is_borrowed,
            'No year gives a {} Brass fit: the region takes the nation''s mortality.',
            'The trend of the {} Brass beta is held between 0.5 and 2.'
        ), sex)
    from {{ ref('brass_paths') }}
    where is_borrowed or is_limited
    union all
    select
        basis, 'life_tables', region,
        format(
            'The {} Brass fit lacks people or deaths at some ages in {} years, and leaves out {} of those years.',
            sex, count(*), count(*) filter (not is_usable)
        )
    from {{ ref('brass_fits') }}
    where is_shortened or not is_usable
    group by basis, region, sex
    union all
    select distinct
        basis, 'immigration', null,
        format(
            'No {} {} immigrants by region in the window: they are shared out as all immigrants are, or by population.',
            birthplace, sex
        )
    from {{ ref('regional_immigration_shares') }}
    where is_borrowed
    union all
    select distinct
        basis, series, region,
        format('No {} {} left the region this way in the window, so its rate is zero.', birthplace, sex)
    from {{ ref('window_calendars') }}
    where level = 'region' and series != 'immigration' and has_history and total = 0
    union all
    select distinct
        basis, 'internal_migration', null,
        'Moves are not tabled by region and birthplace, so the mix of those who leave is inferred from the stocks.'
    from {{ ref('departure_rates') }}
    where birthplace_factor != 1
    union all
    select distinct
        basis, series, region, 'Migrants are few, so their age pattern leans on the nation''s.'
    from {{ ref('window_calendars') }}
    where level = 'region' and total > 0 and own_weight < 1
    union all
    select
        basis, 'fertility_rates', region,
        format(
            'Births are few, so up to {:.0f}% of the fertility rates rests on the whole window and on the nation''s.',
            100 * (1 - min(own_weight))
        )
    from {{ ref('fertility_history') }}
    where level = 'region' and own_weight < 0.99
    group by basis, region
    union all
    select
        basis, 'life_tables', region,
        format('Deaths are few, so only {:.0f}% of the Brass trend is followed.', 100 * min(own_weight))
    from {{ ref('brass_paths') }}
    where own_weight < 0.99 and not is_borrowed
    group by basis, region
    union all
    select
        basis, 'population', region,
        format('{} cells by sex, birthplace and age have nobody in the base year.', count(*))
    from {{ ref('base_population') }}
    where level = 'region' and population = 0
    group by basis, region
)

select scenario, 'fallback' as topic, 'info' as severity, series, region, message
from by_basis
inner join runs using (basis)
union all
select
    scenario, 'assumed', 'warning', 'population', null,
    format(
        'No population table by region for {0}: the regions are aged on from an earlier year and fitted to the '
        || 'nation. Add one for {0}.',
        base_year
    )
from runs
anti join regional_stocks using (base_year)
union all by name
select * from {{ ref('consistency_notes') }}
