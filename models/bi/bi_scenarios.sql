{{ config(alias='scenarios') }}

{{ star_scenarios() }}
