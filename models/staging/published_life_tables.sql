-- Published life tables, closed at 100. Where two sources cover a table, the higher rank serves, and
-- then the last by name. One whose open group starts earlier goes on by Kannisto's law, with the life
-- expectancy that it gives there. A table dated after the last population is not an observation.
with chosen as (
    select year, region, sex, age, qx, ax, max(age) over (partition by source, year, region, sex) as open_age
    from {{ ref('input_life_tables') }}
    left join {{ ref('input_sources') }} using (source)
    where sex != 'all' and year <= (select max(stocks.year) from {{ ref('input_population') }} as stocks)
    qualify dense_rank() over (partition by year, region, sex order by coalesce(rank, 0) desc, source desc) = 1
),

open_groups as (
    select
        year, region, sex, open_age,
        least(greatest(exp(avg(ln(nullif({{ death_rate() }}, 0))) filter (age < open_age)), 0.001), 0.9) as last_rate,
        open_age - 3 as last_age,
        arg_max(ax, age) as years_left
    from chosen
    where open_age < 100 and age >= open_age - 5
    group by year, region, sex, open_age
),

-- The slope gives that life expectancy if a plausible one can, and a factor on the rates does the rest.
slopes as (
    select *, {{ find_root('years_left - ' ~ years_left_by_kannisto('guess', 1), 0.08, 0.16, 16) }} as slope
    from open_groups
),

laws as (
    select *, exp({{ find_root('years_left - ' ~ years_left_by_kannisto('slope', 'exp(guess)'), -4, 4, 28) }}) as factor
    from slopes
),

extensions as (
    select
        year, region, sex,
        unnest(range(open_age, 131))::integer as age,
        factor * {{ kannisto('age', 'slope') }} as rate
    from laws
),

extended as (
    select year, region, sex, age, if(age = open_age, 1, qx) as qx, ax, false as is_closed
    from chosen
    where age < open_age or open_age >= 100
    union all
    select year, region, sex, age, 1 - exp(-rate), {{ constant_hazard_ax() }}, true
    from extensions
)

{{ close_life_table('extended', 'year, region, sex') }}
