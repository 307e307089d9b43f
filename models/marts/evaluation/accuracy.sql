with age_groups as (
    select * from {{ ref('accuracy_by_age') }}
)

{{ total_errors('age_groups') }}
