-- The screen's findings in words: the figure, the first year and the likely cause.
with findings as (
    select *, '{:,.' || decimals || 'f}' as digits
    from {{ ref('plausibility_findings') }}
),

worded as (
    select
        *,
        if(
            is_jump,
            format(
                'Implausible jump for {}: {} goes from {} in {}, as observed, to {} in {}.',
                name, label, format(digits, last_value), last_year, format(digits, value), year
            ),
            format(
                'Implausible result for {}: {} is {} in {}, past the limit of {}.',
                name, label, format(digits, value), year, format(digits, bound)
            )
        ) as finding,
        if(worst_year > year, format('It reaches {} in {}.', format(digits, worst_value), worst_year), null) as worst,
        case
            when follows_nation then 'Likely cause: the same as for the nation.'
            when component = 'base population' then 'Likely cause: the base population. Check its rows by sex and age.'
            when component = 'other findings' then 'Likely cause: the implausible rates that are also reported.'
            when component = 'old_ages' then 'Likely cause: low fertility, long lives, or the young leaving.'
            when component = 'centenarians'
                then 'Likely cause: the deaths or the population at the oldest ages. Give them by single age.'
            when stated_in is not null
                then format('Likely cause: the {} on {}. Check their values and units.', stated_in, component)
            when component = 'fertility' and fertility_method = 'replacement'
                then 'Likely cause: the fertility_method replacement, which changes the level at once.'
            when gives_way and not is_nation
                then format('Likely cause: it gives way to what is stated on other regions'' {}.', component)
            when population < 20000
                then format('Likely cause: too few events to measure its {}. Give a hypothesis.', component)
            when is_at_start
                then format('Likely cause: the last observed figures on {}. Check their units and ages.', component)
            else format('Likely cause: its past {} is carried on too far. Give a hypothesis.', component)
        end as cause
    from findings
)

select
    scenario,
    -- Regions that only follow their nation would bury the warning that matters.
    if(follows_nation, 'info', 'warning') as severity,
    'plausibility' as topic,
    series,
    year,
    if(is_nation, null, region) as region,
    concat_ws(' ', finding, worst, cause) as message
from worded
