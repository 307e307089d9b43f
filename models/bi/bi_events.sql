{{ config(alias='events') }}

{{ events_fact(
    ref('population'), ref('births'), ref('deaths'), ref('migration')
) }}
