name: cohortes
version: "1.0.0"
profile: cohortes
require-dbt-version: [">=1.11.0", "<1.12.0"]

test-paths: [tests/dbt]
clean-targets: [target, logs]

flags:
  send_anonymous_usage_stats: false

# Inputs and scaffolding go to the attached database `work`, so the warehouse file holds
# the marts alone.
seeds:
  cohortes:
    +database: work

models:
  cohortes:
    +materialized: table
    +database: work
    staging:
      +materialized: view
    marts:
      +database: warehouse
      +materialized: incremental
      +incremental_strategy: replace_stale
      +on_schema_change: fail
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
