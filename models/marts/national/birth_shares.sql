select * from {{ ref('projected_birth_shares') }}
