-- The leading scenario's methods and chosen settings, and those that the others change.
select scenario, setting, value
from settings
where
    (scenario = getvariable('lead') and (defined_in is not null or ends_with(setting, '_method')))
    or (scenario = defined_in and list_contains(getvariable('drawn'), scenario))
order by scenario, not ends_with(setting, '_method'), setting
