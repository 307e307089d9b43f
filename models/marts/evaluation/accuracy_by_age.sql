with cells as (
    {{ projected_and_observed() }}
)

{{ errors_by_age_group('cells') }}
