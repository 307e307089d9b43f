-- How a mother's children split by sex and by the group that they join. All are native, unless
-- a hypothesis keeps some children of foreign mothers in their group, as with nationalities.
with paths as (
    select *, {{ hypothesis_or('default_value') }} as value from {{ ref('hypothesis_paths') }}
    inner join {{ ref('runs') }} using (scenario)
    where year < horizon
),

native_shares as (
    select scenario, year, birthplace as mother_birthplace, if(birthplace = 'native', 1, value) as native_share
    from paths
    where parameter = 'native_share_of_births'
),

sex_shares as (
    select scenario, year, unnest(['male', 'female']) as sex, unnest([value, 1 - value]) as sex_share
    from paths
    where parameter = 'male_share_of_births'
)

select
    scenario,
    year,
    mother_birthplace,
    sex,
    birthplace,
    sex_share * if(birthplace = 'native', native_share, 1 - native_share) as share
from native_shares
inner join sex_shares using (scenario, year)
inner join (values ('native'), ('foreign')) as children (birthplace) on birthplace = 'native' or native_share != 1
