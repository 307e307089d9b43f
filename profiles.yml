cohortes:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('COHORTES_BUILD_DIR', 'target') }}/warehouse.duckdb"
      threads: 2
      attach:
        - path: "{{ env_var('COHORTES_BUILD_DIR', 'target') }}/work.duckdb"
          alias: work
