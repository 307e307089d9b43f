-- Where deaths are published by age and year of birth: the trend in the share of each cohort's
-- deaths that come before the birthday.
with deaths as (
    select * from {{ ref('input_deaths') }}
    where birth_year is not null and age_from = age_to
),

years as (
    select * from {{ ref('window_years') }}
    where series = 'deaths_by_birth_year'
),

shares as (
    select
        basis,
        first_year,
        year,
        sexes.sex,
        year - birth_year - 1 as age_at_start,
        sum(value * (age_from = age_at_start)::integer) / sum(value) as share
    from deaths
    inner join years using (year)
    inner join (values ('female'), ('male')) as sexes (sex) on deaths.sex in (sexes.sex, 'all')
    where age_at_start between 0 and 98
    group by basis, first_year, year, sexes.sex, age_at_start
    having count(distinct age_from) = 2 and sum(value) > 0
)

select
    basis,
    sex,
    age_at_start,
    {{ log_trend('share') }} as split_trend
from shares
group by all
