-- Fertility rates by age over each basis's window. The regional scope has the nation's too, in the
-- same years, to compare the regions with. With few births, the nation leans on a Beta curve around its
-- own mean age, and a region on the nation.
with observed as (
    select * from {{ ref('observed_by_age') }}
    where sex = 'female' and age between 15 and 49
),

years as (
    select * from {{ ref('window_years') }}
    where series = 'births'
),

counts as (
    select
        basis, base_year, scope, year, first_year, is_latest, region, level, age,
        {{ projected_birthplace() }} as birthplace,
        sum(observed.girls) as girls,
        sum(observed.boys) as boys,
        coalesce(sum(observed.girls + observed.boys), 0) as births,
        sum(exposure) as women
    from observed
    inner join years using (year)
    where level in ('nation', scope)
    group by all
),

pooled as (
    select basis, scope, birthplace, age, sum(births) as all_births, all_births / nullif(sum(women), 0) as rate
    from counts
    where level = 'nation'
    group by basis, scope, birthplace, age
),

timing as (
    select
        basis, scope, birthplace,
        least(greatest({{ blend(credibility('sum(all_births)', 50), mean_age('rate'), 30) }}, 24), 36) as mean_age
    from pooled
    group by all
),

-- The standard has a TFR of 1.5, which serves only a group that has no women.
nation as (
    select
        * exclude (mean_age),
        1.5 * {{ beta_curve('age', 'mean_age', 33) }}
        / sum({{ beta_curve('age', 'mean_age', 33) }}) over (partition by basis, scope, birthplace, year) as standard
    from counts
    inner join timing using (basis, scope, birthplace)
    where level = 'nation'
),

-- A village may have no births by chance. A larger place with none keeps only the ages, for a hypothesis to scale.
national_rates as (
    {{ steady_fertility('nation', prior='if(sum(expected) over one_group < 10, 1, 1e-9)') }}
),

regions as (
    select counts.*, national_rates.rate as standard
    from counts
    inner join national_rates using (basis, scope, birthplace, year, age)
    where counts.level = 'region'
)

select * from national_rates
union all by name
({{ steady_fertility('regions', prior=25) }})
