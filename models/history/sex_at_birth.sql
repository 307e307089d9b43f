-- Each sex's share of births: the mean over the window. With no births at all, it is a half.
with history as (
    select * from {{ ref('fertility_history') }}
    where scope = 'nation'
),

yearly as (
    select basis, year, sum(boys) / nullif(sum(girls + boys), 0) as boys_share
    from history
    group by all
)

select
    basis,
    unnest(['male', 'female']) as sex,
    unnest([coalesce(avg(boys_share), 0.5), coalesce(1 - avg(boys_share), 0.5)]) as sex_share
from yearly
group by basis
