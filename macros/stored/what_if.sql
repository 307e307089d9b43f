{#
    Stores the table macro `what_if` in the warehouse, where any DuckDB client from 1.2 on can call
    it. It is the national recurrence again, in SQL alone, on a scenario's published rates:

        P' = ((1 - (m + e) / 2) P + I) / (1 + (m + e) / 2)

    Inside it, a bare `scenario`, `immigration` or `emigration` is the argument, not the column.
#}
{% macro create_what_if() %}
{% if execute and are_published(['population', 'cohort_flows', 'birth_shares']) %}
create or replace macro warehouse.main.what_if(
    scenario := 'central', fertility := 1.0, mortality := 1.0, immigration := 1.0, emigration := 1.0
) as table
with recursive asked as (
    select
        scenario::varchar as name,
        fertility::double as on_fertility,
        mortality::double as on_mortality,
        immigration::double as on_immigration,
        emigration::double as on_emigration
),

checked as (
    select
        asked.*,
        (select min(stocks.year) from main.population as stocks where stocks.scenario = asked.name) as base_year
    from asked
    where case
        when base_year is null or asked.name = 'observed'
            then error(concat('what_if: there is no projected scenario ''', asked.name, '''. The table scenarios lists them.'))
        when [on_fertility, on_mortality, on_immigration, on_emigration].list_count() < 4
            or least(on_fertility, on_mortality, on_immigration, on_emigration) < 0
            or not isfinite(on_fertility + on_mortality + on_immigration + on_emigration)
            then error('what_if: each factor must be a number of 0 or more.')
        else true
    end
),

cohorts as (
    select
        flows.*,
        (on_mortality * flows.mortality_rate + on_emigration * flows.emigration_rate) / 2 as half_exit_rate,
        (1 - half_exit_rate) / (1 + half_exit_rate) as staying,
        on_immigration * flows.immigration / (1 + half_exit_rate) as arriving,
        on_fertility * coalesce(flows.fertility_rate, 0) as bearing
    from main.cohort_flows as flows
    inner join checked on flows.scenario = checked.name
),

groups as (
    select
        year,
        sex,
        birthplace,
        list(staying order by age_at_start) as staying,
        list(arriving order by age_at_start) as arriving,
        list(bearing order by age_at_start) as bearing
    from cohorts
    group by year, sex, birthplace
),

shares as (
    select
        year,
        sex,
        birthplace,
        sum(share) filter (mother_birthplace = 'native') as of_native_mothers,
        sum(share) filter (mother_birthplace = 'foreign') as of_foreign_mothers
    from main.birth_shares
    inner join checked on birth_shares.scenario = checked.name
    group by year, sex, birthplace
),

-- Each sex and birthplace carries its future along, in lists by year and cohort. Joined inside the
-- recursion instead, the rates would be worked out again every year by DuckDB 1.2.
futures as (
    select
        sex,
        birthplace,
        list(struct_pack(staying, arriving, bearing, of_native_mothers, of_foreign_mothers) order by year) as future
    from groups
    left join shares using (year, sex, birthplace)
    group by sex, birthplace
),

base as (
    select year, sex, birthplace, list(stocks.population order by age) as by_age
    from main.population as stocks
    inner join checked on stocks.scenario = checked.name and stocks.year = checked.base_year
    group by year, sex, birthplace
),

projected as (
    select year, sex, birthplace, by_age, future
    from base
    left join futures using (sex, birthplace)

    union all

    (
        -- The cohort born in the year starts empty here, and gets its births below.
        with started as (
            select *, future[1] as rates, [0] || by_age[1:99] || [by_age[100] + by_age[101]] as starts
            from projected
            where len(future) > 0
        ),

        aged as (
            select
                *,
                [cohort[1] * cohort[2] + cohort[3] for cohort in list_zip(starts, rates.staying, rates.arriving)] as ends,
                (list_dot_product(rates.bearing, starts) + list_dot_product(rates.bearing, ends)) / 2 as births
            from started
        ),

        born as (
            select
                *,
                coalesce(rates.of_native_mothers * sum(births) filter (birthplace = 'native') over (), 0)
                + coalesce(rates.of_foreign_mothers * sum(births) filter (birthplace = 'foreign') over (), 0) as newborn,
                [ends[1] + rates.staying[1] * newborn] || ends[2:] as next_by_age
            from aged
        )

        select year + 1, sex, birthplace, next_by_age, future[2:]
        from born
        where case
            when list_min(next_by_age) >= 0 then true
            else error(concat(
                'what_if: with these factors, more ', birthplace, ' ', sex, 's would die or leave in ', year,
                ' than there are. Lower the factor on mortality or on emigration.'
            ))
        end
    )
)

select
    checked.name as scenario,
    projected.year,
    projected.sex,
    projected.birthplace,
    ages.age::integer as age,
    (projected.year - ages.age - 1)::integer as birth_year,
    projected.by_age[ages.age + 1] as population
from checked
left join projected on true
cross join range(101) as ages (age);

comment on macro table warehouse.main.what_if is
'A national projection with a scenario''s fertility, mortality and emigration rates and its immigrants each scaled by a factor. The columns are those of the table population.'
{% endif %}
{% endmacro %}
