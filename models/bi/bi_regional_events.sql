{{ config(alias='regional_events') }}

{{ events_fact(
    ref('regional_population'), ref('regional_births'), ref('regional_deaths'), ref('regional_migration'), regional=true
) }}
