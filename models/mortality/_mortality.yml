models:
  - name: mortality_plans
    description: For each scenario and sex, the method in effect, the start table and the age pattern of change.
  - name: life_expectancy_curves
    description: The logistic through the history of life expectancy that meets a scenario's one hypothesis.
  - name: mortality_by_model_table
    description: Each year's life table on the way from the start table to a model table.
  - name: mortality_by_standard
    description: Each year's life table, with every age falling as it does in the built-in standard.
  - name: mortality_trends
    description: The trend of each age's qx and ax over the window.
  - name: mortality_by_trend
    description: Each year's life table on those trends, within limits.
  - name: death_split_trends
    description: The trend in the share of a cohort's deaths that come before the birthday.
  - name: brass_fits
    description: Brass's line between each region's life table and the nation's, in each observed year.
  - name: brass_paths
    description: The two parameters of that line in each projected year.
  - name: projected_regional_life_tables
    description: Regional life tables and cohort death rates, before the consistency factors.
