-- Brass's alpha and beta on their log trends. A region with no usable fit has the nation's
-- mortality, and beta stays between a half and two, so that survivors always fall with age.
with fits as (
    select * from {{ ref('brass_fits') }}
),

years as (
    select distinct basis, {{ projected_years('regional_horizon') }} as year from {{ ref('runs') }}
),

trends as (
    select
        basis,
        region,
        sex,
        {{ log_trend('alpha') }} as alpha_trend,
        {{ log_trend('beta') }} as beta_trend
    from fits
    group by all
)

select
    basis,
    region,
    sex,
    year,
    coalesce({{ trend_in('alpha_trend') }}, 0) as alpha,
    least(greatest(coalesce({{ trend_in('beta_trend') }}, 1), 0.5), 2) as beta,
    {{ trend_in('beta_trend') }} is null as is_borrowed,
    coalesce(beta != {{ trend_in('beta_trend') }}, false) as is_limited
from trends
inner join years using (basis)
