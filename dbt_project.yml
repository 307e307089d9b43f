name: cohortes
version: "1.0.0"
profile: cohortes
require-dbt-version: [">=1.11.0", "<1.12.0"]

test-paths: [tests/dbt]
clean-targets: [target, logs]

on-run-end: ["{{ create_what_if() }}", "{{ create_comparisons() }}"]

flags:
  send_anonymous_usage_stats: false

# Inputs and scaffolding go to the attached database `work`, so the warehouse file holds
# the marts alone.
seeds:
  cohortes:
    +database: work

# `cohortes build` skips what is tagged `regional` when no stale scenario has regions.
models:
  cohortes:
    +materialized: table
    +database: work
    history:
      observed_migration_levels: &inline {+materialized: ephemeral}
    fertility:
      fertility_by_level: *inline
      fertility_by_trend: *inline
      fertility_by_replacement: *inline
      regional:
        +tags: [regional]
        regional_start_fertility: *inline
    mortality:
      mortality_by_model_table: *inline
      mortality_by_trend: *inline
      regional: &regional {+tags: [regional]}
    migration:
      projected_immigration: {+materialized: view}
      regional: *regional
    projection:
      regional_projection: *regional
    quality:
      hypothesis_notes: *inline
      regional_notes: *regional
    marts:
      +database: warehouse
      +materialized: incremental
      +incremental_strategy: replace_stale
      +on_schema_change: fail
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
      regional: *regional
