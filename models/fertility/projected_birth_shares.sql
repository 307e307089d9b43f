-- How a mother's children split by sex and by the group that they join. All are native, unless
-- a hypothesis keeps some children of foreign mothers in their group, as with nationalities.
with runs as (
    select scenario, basis, by_birthplace, {{ projected_years() }} as year from {{ ref('runs') }}
),

native_shares as (
    select
        scenario,
        year,
        birthplace as mother_birthplace,
        if(birthplace = 'native', 1, {{ hypothesis_or('reference') }}) as native_share
    from {{ ref('hypothesis_paths') }}
    where parameter = 'native_share_of_births'
)

select
    scenario,
    year,
    mother_birthplace,
    sex,
    birthplace,
    case
        when native_share not between 0 and 1
            then {{ refuse(
                'Scenario "{}" has a native_share_of_births of {:.2f} in {}. Change its hypotheses so that it
                stays between 0 and 1.',
                'scenario, native_share, year'
            ) }}
        else sex_share * if(birthplace = 'native', native_share, 1 - native_share)
    end as share
from runs
inner join native_shares using (scenario, year)
inner join {{ ref('sex_at_birth') }} using (basis)
inner join (values ('native'), ('foreign')) as children (birthplace) on birthplace = 'native' or native_share != 1
