-- Life tables as published, and as estimated from deaths and exposure. The published one is
-- preferred; the other kind stays, so that a region is always compared with a nation's of its kind.
with observed as (
    select * from {{ ref('observed_by_age') }}
),

published as (
    select * from {{ ref('published_life_tables') }}
),

areas as (
    select * from {{ ref('areas') }}
),

-- No rate is measured on less than half a person-year, nor at the open age without deaths.
-- Whole persons often give exactly a half, which rounding error must not decide.
own_rates as (
    select
        year,
        region,
        level,
        sex,
        age,
        if(
            round(sum(exposure), 6) >= 0.5 and (age < 100 or sum(deaths) > 0), sum(deaths) / sum(exposure), null
        ) as own_rate
    from observed
    where deaths is not null
    group by year, region, level, sex, age
),

national_rates as (
    select
        year,
        sex,
        age,
        coalesce(
            own_rate,
            last_value(nullif(own_rate, 0) ignore nulls) over (partition by year, sex order by age),
            0
        ) as national_rate
    from own_rates
    where level = 'nation'
),

-- A constant hazard within each age keeps qx below 1 at any rate. Infants die early in their
-- year, so their ax is Andreev and Kingkade's.
estimated as (
    select
        year,
        region,
        sex,
        age,
        own_rate is null as is_borrowed,
        coalesce(own_rate, national_rate) as rate,
        case
            when age = 100 then 1 / nullif(rate, 0)
            when age = 0 and rate < 0.023 then 0.14929 - 1.99545 * rate
            when age = 0 then least(0.02832 + 3.26021 * rate, 0.29915)
            when rate < 1e-5 then 0.5
            else 1 / rate - 1 / (exp(rate) - 1)
        end as ax,
        if(age = 100, 1, least(rate / (1 + (1 - ax) * rate), 1)) as qx
    from own_rates
    inner join national_rates using (year, sex, age)
),

both_kinds as (
    select * exclude (rate), false as is_published from estimated
    union all by name
    select *, false as is_borrowed, true as is_published from published
),

completed as (
    {{ life_table('both_kinds', 'year, region, sex, is_published') }}
)

select
    completed.*,
    areas.level,
    is_published = bool_or(is_published) over (partition by year, region, sex) as is_preferred
from completed
inner join areas using (region)
