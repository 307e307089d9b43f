# Inputs and scaffolding go to the attached database `work`, so the warehouse file holds the marts alone.
cohortes:
  target: local
  outputs:
    local: &duckdb
      type: duckdb
      path: "{{ env_var('COHORTES_BUILD_DIR', 'target') }}/warehouse.duckdb"
      attach:
        - {path: "{{ env_var('COHORTES_BUILD_DIR', 'target') }}/work.duckdb", alias: work}
      threads: 3
      # Writing takes more of a build than computing does. These make it cheaper.
      config_options: &options
        preserve_insertion_order: false
        checkpoint_threshold: 1GB

    # `cohortes build` runs dbt inside the build folder, and needs it to let go of the files.
    cohortes_build:
      <<: *duckdb
      path: ./warehouse.duckdb
      attach:
        - {path: ./work.duckdb, alias: work}
      config_options:
        <<: *options
        # Tidying up after a write leaves more free blocks than it saves. The build compacts instead.
        max_vacuum_tasks: 0
        # DuckDB would keep all that it has written in memory. A build that needs more is given it.
        memory_limit: "{{ env_var('COHORTES_DUCKDB_MEMORY', '2GB') }}"
