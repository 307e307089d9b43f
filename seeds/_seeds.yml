# The input layer. `dbt seed` fills it with the built-in dataset; `cohortes build` loads a
# user's dataset into the same tables. docs/dataset.md has the format.
anchors:
  - &series
    source: varchar
    year: integer
    region: varchar
    sex: varchar
    birthplace: varchar
    age_from: integer
    age_to: integer
    value: double

seeds:
  - name: input_regions
    description: The nation, its groups of regions and its regions.
    config:
      column_types: {region: varchar, name: varchar, level: varchar, parent: varchar, brass_last_age: integer}
  - name: input_sources
    description: How far each published table is trusted where tables conflict. The default rank is 0.
    config:
      column_types: {source: varchar, rank: integer}
  - name: input_population
    description: People on 1 January, at whatever detail was published.
    config: {column_types: *series}
  - name: input_births
    description: Births, by the child's sex and the mother's age and birthplace.
    config: {column_types: *series}
  - name: input_fertility_rates
    description: Births per woman, by her age and birthplace.
    config: {column_types: *series}
  - name: input_deaths
    description: Deaths by age at death, and by year of birth where it is known.
    config:
      column_types: {<<: *series, birth_year: integer}
  - name: input_immigration
    description: Arrivals from abroad.
    config: {column_types: *series}
  - name: input_emigration
    description: Departures abroad.
    config: {column_types: *series}
  - name: input_net_migration
    description: Arrivals from abroad less departures, which may be negative.
    config: {column_types: *series}
  - name: input_internal_migration
    description: Moves from `region` to `destination`; the nation's code stands for all regions.
    config:
      column_types: {<<: *series, destination: varchar}
  - name: input_life_expectancy
    description: Published life expectancy at `age_from`.
    config: {column_types: *series}
  - name: input_life_tables
    description: Published life tables by single age.
    config:
      column_types: {source: varchar, year: integer, region: varchar, sex: varchar, age: integer, qx: double, ax: double}
  - name: input_model_life_tables
    description: Families of model life tables, one table for each level of life expectancy.
    config:
      column_types: {family: varchar, sex: varchar, e0: double, age: integer, qx: double, ax: double}
  - name: input_origin_population
    description: Population of the world zones that immigrants come from, past and projected.
    config: {column_types: *series}
  - name: input_origin_immigration
    description: Immigrants by world zone of origin.
    config: {column_types: *series}
  - name: input_official_projections
    description: Other people's projections, for comparison only.
    config:
      column_types: {<<: *series, series: varchar}
  - name: input_participation_rates
    description: Shares of an age group that study, work, draw a pension or head a household.
    config:
      column_types: {name: varchar, year: integer, region: varchar, sex: varchar, age_from: integer, age_to: integer, rate: double}
  - name: input_scenarios
    description: The scenarios as written, before inheritance.
    config:
      column_types: {scenario: varchar, based_on: varchar, base_year: integer, horizon: integer, regional_horizon: integer, description: varchar}
  - name: input_hypotheses
    description: The hypotheses as written, before inheritance.
    config:
      column_types: {scenario: varchar, parameter: varchar, sex: varchar, birthplace: varchar, year: integer, value: double, operation: varchar, source: varchar, assumed: boolean, region: varchar}
  - name: input_schedules
    description: Scenarios' own future rates and flows by age, as written.
    config:
      column_types: {scenario: varchar, component: varchar, year: integer, region: varchar, sex: varchar, birthplace: varchar, age_from: integer, age_to: integer, value: double, ages: varchar}
  - name: input_settings
    description: The settings as written, before inheritance and defaults.
    config:
      column_types: {scenario: varchar, setting: varchar, value: varchar}

  - name: reusable_results
    description: >
      Scenarios (and `observed`) whose published rows are up to date. `cohortes build` fills it
      from its fingerprints. Left empty, as under plain dbt, everything is computed.
    config:
      column_types: {scenario: varchar}
  - name: known_parameters
    description: What a hypothesis can be about. Parameters of one family replace one another.
    config:
      column_types: {parameter: varchar, family: varchar, kind: varchar, subject: varchar, by_sex: boolean, by_birthplace: boolean, by_region: boolean, method_setting: varchar, minimum: double, maximum: double, description: varchar}
  - name: known_components
    description: What a schedule can give. It replaces the method, and older hypotheses, of its subject.
    config:
      column_types: {component: varchar, subject: varchar, is_count: boolean, method_setting: varchar, minimum: double, maximum: double, description: varchar}
  - name: known_settings
    description: The settings, with their defaults and allowed values.
    config:
      column_types: {setting: varchar, kind: varchar, default_value: varchar, choices: varchar, minimum: integer, maximum: integer, inherited: boolean, description: varchar}
