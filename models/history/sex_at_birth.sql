-- Each sex's share of births: the mean over the window. Under 2,500 births it leans on the 105 boys to
-- 100 girls that nature gives.
with history as (
    select * from {{ ref('fertility_history') }}
    where scope = 'nation'
),

yearly as (
    select basis, year, sum(births) as all_births, sum(boys) / nullif(all_births, 0) as boys_share
    from history
    group by basis, year
),

shares as (
    select basis, {{ blend(credibility('sum(all_births)', 2500), 'avg(boys_share)', '105 / 205') }} as boys_share
    from (select distinct basis from {{ ref('runs') }}) as bases
    left join yearly using (basis)
    group by basis
)

select
    basis,
    unnest(['male', 'female']) as sex,
    unnest([boys_share, 1 - boys_share]) as sex_share
from shares
