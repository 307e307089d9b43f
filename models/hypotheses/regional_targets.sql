{{ config(materialized='cohortes_view', tags=['regional']) }}

-- Step 10, for regions and groups. An indicator is to be `baseline_factor` times what it would be
-- without regional hypotheses, which only the recurrence knows, plus the `addend`.
select
    scenario, year, region, parameter, sex, birthplace, first_position, last_position,
    if(coalesce(shock, set_value) is null, factor, 0) as baseline_factor,
    {{ hypothesis_or('0') }} as addend
from {{ ref('hypothesis_targets') }}
inner join {{ ref('areas') }} using (region)
where not is_national and binds and year < horizon and {{ has_hypothesis() }}
