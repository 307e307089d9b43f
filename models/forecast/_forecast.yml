models:
  - name: observed_series
    description: >-
      The nation's TFR, mean age at childbearing, life expectancy, gap between the sexes' and net
      migration per 1,000, by observed year.
  - name: pooled_history
    description: The years of those series that each scenario may use.
  - name: pooled_starts
    description: The level that each series starts from, and how far it has lately outrun what is usual.
  - name: pooled_levels
    description: Fertility and life expectancy, carried on as other countries went on from the same level.
  - name: pooled_migration
    description: The net migration rate as it returns to a long-run mean, and the people that it stands for.
  - name: pooled_paths
    description: The yearly path of each parameter whose method is `pooled`, before any hypothesis.
