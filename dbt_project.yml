name: cohortes
version: "1.1.0"
profile: cohortes
require-dbt-version: [">=1.11.0", "<1.12.0"]

test-paths: [tests/dbt]
clean-targets: [target, logs]

on-run-start: ["{{ cohortes.refuse_namesakes() }}"]
on-run-end:
  - "{{ cohortes.create_what_if() if cohortes.stores_macros() }}"
  - "{{ cohortes.create_comparisons() if cohortes.stores_macros() }}"
  - "{{ cohortes.log_warnings() }}"

flags:
  send_anonymous_usage_stats: false

# With our own profile, inputs and scaffolding go to the attached database `work`, and the marts to
# the schema `main`. With any other they share its database, in schemas of their own.
seeds:
  cohortes:
    +database: &work "{{ 'work' if 'work' in target.attach | default([], true) | map(attribute='alias') else target.database }}"
    +schema: &work_schema "{{ 'main' if 'work' in target.attach | default([], true) | map(attribute='alias') else 'cohortes_work' }}"

# By these tags `cohortes build` skips what an edit cannot reach: see building/plan.py. A model that is
# tagged `history` is by basis, and may have more bases than the scenarios in `runs` need.
models:
  cohortes:
    +materialized: cohortes_table
    +database: *work
    +schema: *work_schema
    staging: &first {+pre-hook: "{{ cohortes.after_inputs() }}"}
    scenarios:
      <<: *first
      window_years: &history {+tags: [history]}
    history:
      +tags: [history]
      life_tables: *first
      observed_migration_levels: &inline {+materialized: ephemeral}
    fertility:
      +tags: [fertility]
      fertility_by_level: *inline
      fertility_by_trend: *inline
      fertility_by_replacement: *inline
      regional:
        +tags: [regional]
        regional_start_fertility: *inline
    mortality:
      +tags: [mortality]
      death_split_trends: *history
      mortality_by_model_table: *inline
      mortality_by_trend: *inline
      regional: &regional {+tags: [regional]}
    migration:
      +tags: [migration]
      projected_immigration: {+materialized: cohortes_view}
      regional: *regional
    projection:
      regional_projection: *regional
    uncertainty: &simulated {+tags: [simulated]}
    quality:
      hypothesis_notes: *inline
      regional_notes: *regional
    marts:
      +database: &warehouse "{{ target.database }}"
      +schema: &marts_schema "{{ 'main' if 'work' in target.attach | default([], true) | map(attribute='alias') else 'cohortes' }}"
      +materialized: &by_scenario "{{ 'cohortes_incremental' if target.name == 'cohortes_build' else 'incremental' }}"
      +incremental_strategy: replace_stale
      +on_schema_change: fail
      +contract: {enforced: true}
      +persist_docs: &with_comments {relation: true, columns: true}
      evaluation: {official_projections: *first}
      national:
        birth_shares: {+tags: [fertility]}
        mortality_parameters: {+tags: [mortality]}
      regional: *regional
      uncertainty: *simulated
    stored:
      +database: *warehouse
      +schema: "{{ '_cohortes' if 'work' in target.attach | default([], true) | map(attribute='alias') else 'cohortes_work' }}"
      +materialized: *by_scenario
      +incremental_strategy: replace_stale
      +on_schema_change: fail
      +tags: [regional]
    bi:
      +database: *warehouse
      +schema: "{{ 'bi' if 'work' in target.attach | default([], true) | map(attribute='alias') else 'cohortes_bi' }}"
      +materialized: cohortes_view
      +persist_docs: *with_comments
      +tags: [bi]
    custom:
      +database: *warehouse
      +schema: *marts_schema
      +materialized: table
      +persist_docs: *with_comments
