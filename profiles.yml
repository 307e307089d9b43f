cohortes:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('COHORTES_BUILD_DIR', 'target') }}/warehouse.duckdb"
      threads: 3
      # Writing takes more of a build than computing does. These make it cheaper.
      config_options:
        preserve_insertion_order: false
        checkpoint_threshold: 1GB
        disabled_compression_methods: fsst,alprd
      attach:
        - path: "{{ env_var('COHORTES_BUILD_DIR', 'target') }}/work.duckdb"
          alias: work
