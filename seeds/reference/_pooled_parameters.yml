seeds:
  - name: pooled_parameters
    description: >-
      What the `pooled` methods and the intervals borrow from other countries. Estimated by
      benchmarks/pooled_parameters.py on 32 countries of the UN's World Population Prospects 2024,
      1970 to 2023.
    config:
      column_types: {series: varchar, parameter: varchar, value: double}
