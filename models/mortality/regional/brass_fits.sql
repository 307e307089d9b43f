-- Each region's life table against the nation's, in each year of the window: a line between their
-- Brass logits, from age 40 to the region's last age for as long as it has people.
with life_tables as (
    select * from {{ ref('observed_life_tables') }}
),

years as (
    select * from {{ ref('window_years') }}
    where series = 'deaths' and scope = 'region'
),

logits as (
    select
        year, region, level, sex, age, is_published, is_preferred,
        if(survivors > 0 and survivors < 100000, 0.5 * ln({{ odds_of_death('survivors') }}), null) as logit,
        bool_or(is_borrowed and age >= 40) over (
            partition by year, region, sex, is_published order by age
        ) as is_past_exposure
    from life_tables
    where year in (select years.year from years)
),

-- The nation's table of the same kind, so that a difference in method is not read as mortality.
standards as (
    select year, sex, age, kind as is_published, arg_max(logit, is_published = kind) as standard
    from logits
    cross join (values (true), (false)) as kinds (kind)
    where level = 'nation'
    group by year, sex, age, kind
),

pairs as (
    select
        year, region, sex, age, standard, is_past_exposure,
        if(is_past_exposure or standard is null, null, logit) as logit
    from logits
    inner join standards using (year, sex, age, is_published)
    inner join {{ ref('areas') }} using (region, level)
    where level = 'region' and is_preferred and age between 40 and coalesce(brass_last_age, 95)
),

fits as (
    select
        year,
        region,
        sex,
        count(logit) as ages_used,
        ages_used < count(*) as is_shortened,
        regr_intercept(logit, standard) as alpha,
        regr_slope(logit, standard) as beta
    from pairs
    group by year, region, sex
)

-- Under ten ages, or a line that does not rise, is no fit.
select
    basis,
    first_year,
    fits.* exclude (alpha, beta),
    coalesce(ages_used >= 10 and fits.beta > 1e-6 and isfinite(fits.beta), false) as is_usable,
    if(is_usable, fits.alpha, null) as alpha,
    if(is_usable, fits.beta, null) as beta
from fits
inner join years using (year)
