anchors:
  - &scenario {name: scenario, data_type: varchar, description: "Name of the scenario."}
  - &year {name: year, data_type: integer, description: "Calendar year. Stocks are dated 1 January."}
  - &indicator {name: indicator, data_type: varchar, description: "A column of `indicators`, or the people of an age group, such as `population_16_64`."}
  - &median {name: median, data_type: double, description: "Half of the trajectories lie below it."}
  - &lower_80 {name: lower_80, data_type: double, description: "Lower bound of the 80% interval: 10% of the trajectories lie below it."}
  - &upper_80 {name: upper_80, data_type: double, description: "Upper bound of the 80% interval: 10% lie above it."}
  - &lower_95 {name: lower_95, data_type: double, description: "Lower bound of the 95% interval: 2.5% lie below it."}
  - &upper_95 {name: upper_95, data_type: double, description: "Upper bound of the 95% interval: 2.5% lie above it."}
  - &by_area {tags: [regional], meta: {key: [scenario, year, region, indicator]}}
  - &area_columns
    - *scenario
    - *year
    - {name: region, data_type: varchar, description: "Code of the area."}
    - {name: region_name, data_type: varchar, description: "Name of the area."}
    - {name: parent, data_type: varchar, description: "Code of the group or nation that it belongs to."}
    - {name: parent_name, data_type: varchar, description: "Name of that group or nation."}
    - *indicator
    - *median
    - *lower_80
    - *upper_80
    - *lower_95
    - *upper_95

models:
  - name: prediction_intervals
    description: >-
      The range of each national indicator over a scenario's simulated trajectories. Every row is a
      set of quantiles of its own, so rows do not add up.
    config: {meta: {key: [scenario, year, indicator]}}
    columns: [*scenario, *year, *indicator, *median, *lower_80, *upper_80, *lower_95, *upper_95]

  - name: regional_prediction_intervals
    description: >-
      The same for each region, in scenarios that set `regional_trajectories`. It holds the nation's
      uncertainty as it reaches the region, and none of the region's own.
    config: *by_area
    columns: *area_columns

  - name: group_prediction_intervals
    description: The same for each group of regions, added up within each trajectory.
    config: *by_area
    columns: *area_columns

  - name: uncertainty_parameters
    description: The time-series model behind each scenario's trajectories, and where each figure comes from.
    config: {meta: {key: [scenario, parameter]}}
    columns:
      - *scenario
      - {name: parameter, data_type: varchar, description: "A driver's `_sd` or `_persistence`, or two drivers' `_correlation`, as a hypothesis names it."}
      - {name: value, data_type: double, description: "The value that was simulated with."}
      - {name: origin, data_type: varchar, description: "`estimated`; `bounded`, an estimate held at its limit; `default`; or `overridden` by a hypothesis."}
      - {name: estimate, data_type: double, description: "What history gives, before any limit. Null where it is too short."}
      - {name: default_value, data_type: double, description: "What serves without an estimate or a hypothesis."}
      - {name: years_used, data_type: integer, description: "Yearly shocks behind the estimate."}
      - {name: first_year, data_type: integer, description: "Year of the first of them."}
      - {name: last_year, data_type: integer, description: "Year of the last."}
      - {name: defined_in, data_type: varchar, description: "The scenario whose hypothesis overrides it."}

  - name: simulations
    description: How many trajectories each scenario drew, and how many of them were impossible.
    config: {meta: {key: [scenario, level]}}
    columns:
      - *scenario
      - {name: level, data_type: varchar, description: "`nation`, or `region` for the regions and their groups."}
      - {name: trajectories, data_type: integer, description: "Trajectories drawn."}
      - {name: impossible, data_type: integer, description: "Those that met a negative stock or a life expectancy out of reach. The intervals leave them out."}
