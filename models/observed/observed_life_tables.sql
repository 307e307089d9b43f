-- Life tables as published, and as estimated from deaths and exposure. The published one is
-- preferred; the other kind stays, so that a region is always compared with a nation's of its kind.
with both_kinds as (
    select *, false as is_published from {{ ref('estimated_life_tables') }}
    union all by name
    select
        *,
        false as is_borrowed,
        bool_or(qx = 0) over (partition by year, region, sex) as is_sparse,
        true as is_published
    from {{ ref('published_life_tables') }}
),

completed as (
    {{ life_table('both_kinds', 'year, region, sex, is_published') }}
)

select
    completed.*,
    areas.level,
    is_published = bool_or(is_published) over (partition by year, region, sex) as is_preferred
from completed
inner join {{ ref('areas') }} as areas using (region)
