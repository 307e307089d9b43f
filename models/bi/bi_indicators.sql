{{ config(alias='indicators') }}

{{ indicators_fact(ref('indicators')) }}
