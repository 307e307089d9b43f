{{ config(alias='scenarios') }}

select
    scenario,
    based_on,
    base_year,
    horizon,
    regional_horizon,
    scenario in (
        select indicators.scenario from {{ ref('indicators') }} as indicators
        where indicators.share_foreign_born is not null
    ) as by_birthplace,
    description
from {{ ref('scenarios') }}
