-- The schedule that each cell of a scenario follows: the nearest that covers it, and of those the narrowest.
select * from {{ ref('inherited_schedules') }}
qualify dense_rank() over (partition by scenario, subject, region, sex, birthplace order by depth, area_size) = 1
