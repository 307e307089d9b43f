-- The settings that someone chose: all of the leading scenario's, and those that the others change.
-- The methods are told apart, as one may give way to another.
select scenario, setting, value
from settings
where
    not ends_with(setting, '_method')
    and (
        (scenario = getvariable('lead') and defined_in is not null)
        or (scenario = defined_in and list_contains(getvariable('drawn'), scenario))
    )
order by scenario, setting
