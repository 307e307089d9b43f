-- How each group's migration is spread over the ages, in percent, by the age reached in the year.
-- A flow that a schedule gives by age does not use its calendar.
select
    flow, sex, birthplace,
    list(age_at_start + 1 order by age_at_start) as ages,
    list(round(100 * calendar, 4) order by age_at_start) as rates
from migration_calendars
where scenario = getvariable('lead') and not list_contains(getvariable('scheduled_flows')::varchar[], flow)
group by all
having sum(calendar) > 0
order by flow desc, sex asc, birthplace desc
