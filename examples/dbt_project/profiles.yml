schools:
  target: dev
  outputs:
    dev:
      type: duckdb
      path: schools.duckdb
      threads: 3
