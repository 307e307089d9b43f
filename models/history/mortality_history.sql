-- The nation's life tables over each basis's window, smoothed twice across years, and blended with the
-- pooled ones where deaths are few. The latest is the table that projections start from.
with life_tables as (
    select * from {{ ref('observed_life_tables') }}
    where level = 'nation' and is_preferred
),

years as (
    select * from {{ ref('window_years') }}
    where series = 'deaths' and scope = 'nation'
),

in_window as (
    select basis, year, first_year, is_latest, sex, age, is_closed, qx, ax, ax as observed_ax
    from life_tables
    inner join years using (year)
),

smoothed as (
    {{ moving_average('in_window', 'basis, sex, age', 'year', ['qx', 'ax'], passes=2) }}
),

blended as (
    select
        basis, year, first_year, is_latest, sex, age, is_closed, table_weight,
        if(own.qx > 0, own_weight, 0) as weight,
        if(age = 100, 1, {{ blend('weight', 'own.qx', 'pooled.qx') }}) as qx,
        {{ blend('weight', 'own.ax', 'pooled.ax') }} as ax,
        {{ blend('weight', 'own.observed_ax', 'pooled.ax') }} as observed_ax
    from smoothed as own
    inner join {{ ref('pooled_mortality') }} as pooled using (basis, year, sex, age)
)

{{ life_table('blended', 'basis, year, sex') }}
