anchors:
  - &scenario {name: scenario, data_type: varchar, description: "Name of the scenario."}
  - &year {name: year, data_type: integer, description: "Calendar year. Stocks are dated 1 January."}
  - &indicator {name: indicator, data_type: varchar, description: "A column of `indicators`, or the people of an age group, such as `population_16_64`."}
  - &median {name: median, data_type: double, description: "Half of the trajectories lie below it."}
  - &lower_80 {name: lower_80, data_type: double, description: "Lower bound of the 80% interval: 10% of the trajectories lie below it."}
  - &upper_80 {name: upper_80, data_type: double, description: "Upper bound of the 80% interval: 10% lie above it."}
  - &lower_95 {name: lower_95, data_type: double, description: "Lower bound of the 95% interval: 2.5% lie below it."}
  - &upper_95 {name: upper_95, data_type: double, description: "Upper bound of the 95% interval: 2.5% lie above it."}
  - &trajectory {name: trajectory, data_type: integer, description: "Number of the trajectory, from 1. All are equally likely."}
  - &population {name: population, data_type: float, description: "People on 1 January."}
  - &share_65_plus {name: share_65_plus, data_type: float, description: "Percentage aged 65 and over."}
  - &old_dependency {name: old_dependency, data_type: float, description: "People aged 65 and over for each 100 aged 16 to 64."}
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
      uncertainty as it reaches the region, and the region's own.
    config: *by_area
    columns: *area_columns

  - name: group_prediction_intervals
    description: The same for each group of regions, added up within each trajectory.
    config: *by_area
    columns: *area_columns

  - name: trajectories
    description: >-
      The main national indicators in each of a scenario's first 1,000 trajectories, to seven digits.
      The share of them in which something happens is its probability.
    config: {meta: {key: [scenario, trajectory, year]}}
    columns:
      - *scenario
      - *trajectory
      - *year
      - *population
      - {name: population_0_15, data_type: float, description: "People aged 0 to 15."}
      - {name: population_16_64, data_type: float, description: "People aged 16 to 64."}
      - {name: population_65_plus, data_type: float, description: "People aged 65 and over."}
      - {name: population_80_plus, data_type: float, description: "People aged 80 and over."}
      - *share_65_plus
      - *old_dependency
      - {name: births, data_type: float, description: "Births in the year. Null in the horizon year, like the columns after it."}
      - {name: deaths, data_type: float, description: "Deaths in the year."}
      - {name: net_migration, data_type: float, description: "Immigrants less emigrants."}
      - {name: tfr, data_type: float, description: "Children per woman."}
      - {name: e0_female, data_type: float, description: "Women's life expectancy at birth."}
      - {name: e0_male, data_type: float, description: "Men's life expectancy at birth."}

  - name: regional_trajectories
    description: The population of each region and group of regions in each of the first 1,000 regional trajectories.
    config: {tags: [regional], meta: {key: [scenario, trajectory, year, region]}}
    columns:
      - *scenario
      - *trajectory
      - *year
      - {name: region, data_type: varchar, description: "Code of the region or group. Groups repeat their regions' people."}
      - {name: region_name, data_type: varchar, description: "Name of the area."}
      - {name: parent, data_type: varchar, description: "Code of the group or nation that it belongs to."}
      - {name: parent_name, data_type: varchar, description: "Name of that group or nation."}
      - *population
      - *share_65_plus
      - *old_dependency

  - name: uncertainty_parameters
    description: The time-series model behind each scenario's trajectories, and where each figure comes from.
    config: {meta: {key: [scenario, parameter]}}
    columns:
      - *scenario
      - {name: parameter, data_type: varchar, description: "A statistic of a driver, such as `tfr_sd`, or two drivers' `_correlation`, as a hypothesis names it."}
      - {name: value, data_type: double, description: "The value that was simulated with."}
      - {name: origin, data_type: varchar, description: "`estimated`; `bounded`, an estimate held at its limit; `default`; `pooled`, the same for all countries; `overridden` by a hypothesis; or `implied` by a hypothesis on another parameter."}
      - {name: estimate, data_type: double, description: "What the dataset's own history gives, before any pooling or limit. Null where it is too short."}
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
