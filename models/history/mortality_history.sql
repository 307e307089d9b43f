-- The nation's life tables over each basis's window, smoothed twice across years. The latest is
-- the table that projections start from.
with life_tables as (
    select * from {{ ref('observed_life_tables') }}
    where level = 'nation' and is_preferred
),

years as (
    select * from {{ ref('window_years') }}
    where series = 'deaths' and scope = 'nation'
),

in_window as (
    select basis, year, first_year, is_latest, sex, age, qx, ax, ax as observed_ax
    from life_tables
    inner join years using (year)
),

smoothed as (
    {{ moving_average('in_window', 'basis, sex, age', 'year', ['qx', 'ax'], passes=2) }}
)

{{ life_table('smoothed', 'basis, year, sex') }}
