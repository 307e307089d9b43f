models:
  - name: life_expectancy_paths
    description: Each scenario's yearly path of e0, on the logistic where one meets its hypothesis.
  - name: projected_life_tables
    description: The nation's life tables and cohort death rates, scaled to meet the path of e0.
