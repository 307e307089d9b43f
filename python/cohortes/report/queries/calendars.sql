-- How each group's migration is spread over the ages, in percent, by the age reached in the year.
select
    flow, sex, birthplace,
    list(age_at_start + 1 order by age_at_start) as ages,
    list(round(100 * calendar, 4) order by age_at_start) as rates
from migration_calendars
where scenario = getvariable('lead')
group by all
having sum(calendar) > 0
order by flow desc, sex asc, birthplace desc
