-- Model life tables, closed at 100.
with life_tables as (
    select * replace (if(age = max(age) over (partition by family, sex, e0), 1, qx) as qx)
    from {{ ref('input_model_life_tables') }}
)

{{ close_life_table('life_tables', 'family, sex, e0') }}
