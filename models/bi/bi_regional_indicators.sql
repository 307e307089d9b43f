{{ config(alias='regional_indicators') }}

{{ indicators_fact(ref('regional_indicators'), regional=true) }}
