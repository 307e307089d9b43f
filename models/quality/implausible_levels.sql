-- For each scenario, area and measure that leaves its limits: the first year, and the worst.
with figures as (
    select * from {{ ref('screened_figures') }}
    where is_projected
),

limits as (
    select * from {{ ref('plausible_limits') }}
),

-- A mean over under ten years says little, and nor does a fall among under 100 centenarians.
measures as (
    select
        scenario, region, year, base_year,
        abs(migratory_growth) > abs(natural_growth) as is_by_migration,
        if(year >= base_year + 10, year - base_year, null) as years_run,
        e0_male - first(e0_male) over so_far as men_gain,
        e0_female - first(e0_female) over so_far as women_gain,
        max(centenarians) over so_far as most_centenarians,
        e0_male, e0_female, tfr, sex_ratio, sex_ratio_at_birth, share_65_plus, share_80_plus,
        -least(men_gain, women_gain) as e0_fall,
        greatest(men_gain, women_gain) / years_run as e0_pace,
        e0_female - e0_male as e0_gap,
        tfr - first(tfr) over so_far as tfr_rise,
        100 * (natural_growth + migratory_growth) / nullif(population, 0) as growth,
        100 * ((population / nullif(first(population) over so_far, 0)) ** (1 / years_run) - 1) as mean_growth,
        1e4 * centenarians / nullif(share_80_plus * population, 0) as centenarian_share,
        if(most_centenarians >= 100, 100 * (1 - centenarians / most_centenarians), null) as centenarians_fall
    from figures
    window so_far as (partition by scenario, region order by year)
),

by_measure as (
    select scenario, region, year, base_year, is_by_migration, measure, value
    from measures
    unpivot (value for measure in (
        e0_male, e0_female, e0_fall, e0_pace, e0_gap, tfr, tfr_rise, growth, mean_growth, sex_ratio,
        sex_ratio_at_birth, share_65_plus, share_80_plus, centenarian_share, centenarians_fall
    ))
),

starts as (
    select scenario, region, measure, value as at_start from by_measure
    where year = base_year
),

bounded as (
    select
        by_measure.*,
        limits.* exclude (measure),
        greatest(highest, least(coalesce(at_start, 0) + leeway, utmost)) as high,
        greatest(lowest - value, value - high) as excess
    from by_measure
    inner join limits using (measure)
    left join starts using (scenario, region, measure)
)

select
    scenario, region, series, priority, label, decimals,
    min(year) as year,
    min(year) = any_value(base_year) as is_at_start,
    arg_min(is_by_migration, year) as is_by_migration,
    arg_min(value, year) as value,
    arg_min(if(value < lowest, lowest, high), year) as bound,
    first(year order by round(excess, 6) desc, year asc) as worst_year,
    first(value order by round(excess, 6) desc, year asc) as worst_value
from bounded
where excess > 0
group by all
