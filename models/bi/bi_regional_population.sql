{{ config(alias='regional_population') }}

{{ population_fact(ref('regional_population'), regional=true) }}
