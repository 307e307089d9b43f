-- Each region's fertility in the window, by birthplace and for `all`: its level against the nation's,
-- and the median and spread of its ages, which are null in a year without births. The nation goes
-- through the same steps, as the yardstick of the regions' age patterns.
with by_birthplace as (
    select * from {{ ref('fertility_history') }}
    where scope = 'region'
),

history as (
    select
        basis, base_year, year, first_year, is_latest, region, level, age,
        coalesce(birthplace, 'all') as birthplace,
        weighted_avg(rate, women + 1e-9) as rate
    from by_birthplace
    group by basis, base_year, year, first_year, is_latest, region, level, age, rollup (birthplace)
),

running as (
    select
        *,
        sum(rate) over (partition by basis, year, region, birthplace order by age) as running_total
    from history
),

curves as (
    select
        basis, base_year, year, first_year, is_latest, region, level, birthplace,
        sum(rate) as tfr,
        list(rate order by age) as rates,
        {{ cumulated_shares('running_total') }} as cumulated
    from running
    group by all
),

summaries as (
    select
        * exclude (cumulated),
        if(tfr > 0, {{ age_at_share('cumulated', 0.5, 15) }}, null) as median_age,
        if(tfr > 0, {{ interquartile_range('cumulated') }}, null) as interquartile_range
    from curves
)

select
    regions.* exclude (tfr, rates),
    regions.tfr / nullif(nation.tfr, 0) as differential,
    regions.tfr = 0 as has_no_births,
    if(has_no_births, nation.rates, regions.rates) as rates,
    nation.median_age as national_median_age,
    nation.interquartile_range as national_interquartile_range
from summaries as regions
inner join summaries as nation using (basis, year, birthplace)
where nation.level = 'nation'
