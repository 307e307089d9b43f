{{ config(alias='population') }}

{{ population_fact(ref('population')) }}
