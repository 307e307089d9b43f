-- Published life tables, closed at 100. Where two sources cover a table, the last by name serves.
with life_tables as (
    select * from {{ ref('input_life_tables') }}
),

chosen as (
    select * replace (if(age = max(age) over one_table, 1, qx) as qx)
    from life_tables
    where sex != 'all'
    window one_table as (partition by source, year, region, sex)
    qualify source = max(source) over (partition by year, region, sex)
)

{{ close_life_table('chosen', 'year, region, sex') }}
