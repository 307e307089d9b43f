with areas as (
    select region from {{ ref('areas') }}
    where level = 'region'
),

intervals as (
    select * exclude (impossible, by_trajectory) from {{ ref('regional_simulation') }}
    inner join areas using (region)
)

select * from ({{ with_region_names('intervals') }}) as named
