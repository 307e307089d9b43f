with infants as (
    {{ infant_shares() }}
)

select
    scenario, year, region, sex, birthplace, age,
    girls, boys, deaths, infant_share, immigration, emigration, internal_in, internal_out
from ({{ as_scenario(ref('observed_by_age'), 'region') }}) as observed
left join infants using (year, sex)
where coalesce(girls, deaths, immigration, emigration, internal_in, internal_out) is not null
