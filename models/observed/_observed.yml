anchors:
  - &by_year {materialized: incremental, incremental_strategy: replace_years}
  - &raked
    - name: by_age
      description: The fitted counts at ages 0 to 100 and over.
      config: {meta: {inputs: [source_rows.value, stocks.exposure]}}

models:
  - name: source_tables
    description: Each published table of each year, with its detail and its place in the fitting order.
  - name: source_rows
    description: The published figures as boxes on the grid.
  - name: fitted_population
    description: Stocks raked to the full grid, as one age profile a row.
    config: *by_year
    columns:
      - name: by_age
        description: People at ages 0 to 100 and over.
        config: {meta: {inputs: [source_rows.value, published_life_tables.qx]}}
  - name: stocks
    description: The stocks at both ends of each observed year, and its exposure.
  - name: fitted_births
    description: Births raked to the full grid, by the child's sex and the mother's birthplace and age.
    config: *by_year
    columns: *raked
  - name: fitted_deaths
    description: Deaths raked to the full grid.
    config: *by_year
    columns: *raked
  - name: fitted_immigration
    description: Immigrants raked to the full grid.
    config: *by_year
    columns: *raked
  - name: fitted_emigration
    description: Emigrants raked to the full grid.
    config: *by_year
    columns: *raked
  - name: fitted_internal_migration
    description: Moves raked to the full grid. The nation's code marks the sums over origins or destinations.
    config: *by_year
    columns: *raked
  - name: observed_by_age
    description: All fitted series side by side, by single age.
  - name: observed_cohorts
    description: All fitted series side by side, by cohort.
  - name: observed_life_tables
    description: Life tables as published and as estimated from deaths.
  - name: observed_life_expectancy
    description: The nation's life expectancy at birth, from the best source of each year.
  - name: source_fit
    description: The distance between each published table and the fitted grid.
  - name: fitted_rows
    description: Each published row, with the fitted count of the cells that it covers.
  - name: source_conflicts
    description: The areas in which two tables of one year differ by over 2%.
  - name: published_years
    description: The years in which each series has a table that can be fitted.
  - name: stock_brackets
    description: The published stocks on either side of each year, for the nation and for the regions.
  - name: flow_estimates
    description: The flows and years that no table gives and that are estimated, with the method for each.
  - name: estimated_flows
    description: Those estimates as age profiles. Moves between regions are kept as factors.
    columns:
      - name: by_age
        description: The estimated counts at ages 0 to 100 and over.
        config:
          meta:
            inputs:
              - source_rows.value
              - stocks.stock_start
              - stocks.exposure
              - fitted_births.by_age
              - fitted_deaths.by_age
              - fitted_immigration.by_age
              - fitted_emigration.by_age
  - name: observed_flows
    description: The flows of each area as age profiles, fitted or estimated.
  - name: observed_moves
    description: The moves between each pair of regions as age profiles, fitted or estimated.
  - name: net_migration_notes
    description: The tables of net migration that had no effect, or that leave people out.
  - name: estimate_notes
    description: A note on each flow that was estimated.
  - name: source_notes
    description: What became of each published table, and what the fitted history owes to assumptions.
