anchors:
  - &scenario {name: scenario, data_type: varchar, description: "The scenario, or `observed` for the fitted history."}
  - &parent {name: parent, data_type: varchar, description: "Code of the group or nation that it belongs to."}
  - &parent_name {name: parent_name, data_type: varchar, description: "Name of that group or nation."}
  - &named {name: scenario, data_type: varchar, description: "Name of the scenario."}

models:
  - name: regions
    description: The nation, its groups and its regions.
    config: {materialized: cohortes_table, meta: {key: [region]}}
    columns:
      - {name: region, data_type: varchar, description: "Code of the area."}
      - {name: name, data_type: varchar, description: "Its name."}
      - {name: level, data_type: varchar, description: "`nation`, `group` or `region`."}
      - *parent
      - *parent_name
      - {name: brass_last_age, data_type: integer, description: "Last age of its Brass fit, where that is not 95."}

  - name: scenarios
    description: The scenarios, with inherited years filled in.
    config: {materialized: cohortes_table, meta: {key: [scenario]}}
    columns:
      - *named
      - {name: based_on, data_type: varchar, description: "The scenario that it inherits from."}
      - {name: base_year, data_type: integer, description: "The 1 January that it starts from."}
      - {name: horizon, data_type: integer, description: "The last 1 January that it reaches."}
      - {name: regional_horizon, data_type: integer, description: "The same for regions. Null if it is national only."}
      - {name: description, data_type: varchar, description: "What it is about."}

  - name: settings
    description: Every setting of every scenario, after inheritance and defaults.
    config: {materialized: cohortes_table, meta: {key: [scenario, setting]}}
    columns:
      - *named
      - {name: setting, data_type: varchar, description: "Name of the setting."}
      - {name: value, data_type: varchar, description: "Its value; a list is separated by spaces."}
      - {name: defined_in, data_type: varchar, description: "The scenario that set it. Null for a default."}

  - name: hypotheses
    description: The hypotheses in force in each scenario, inherited ones included.
    config: {meta: {key: [scenario, parameter, sex, birthplace, year, operation, defined_in, region]}}
    columns:
      - *named
      - {name: parameter, data_type: varchar, description: "What the hypothesis is about."}
      - {name: sex, data_type: varchar, description: "`female`, `male` or `all`."}
      - {name: birthplace, data_type: varchar, description: "`native`, `foreign` or `all`."}
      - {name: year, data_type: integer, description: "The year of this point."}
      - {name: value, data_type: double, description: "The value, or the size of the change."}
      - {name: operation, data_type: varchar, description: "`set`, `add`, `multiply` or `shock`."}
      - {name: defined_in, data_type: varchar, description: "The scenario that gave it."}
      - {name: source, data_type: varchar, description: "Where the figure comes from."}
      - {name: assumed, data_type: boolean, description: "True where the figure is not a published one."}
      - {name: region, data_type: varchar, description: "The region or group that it is about. Null for the nation."}

  - name: schedules
    description: The schedules in force in each scenario as they were written, inherited ones included.
    config: {meta: {key: [scenario, component, year, region, sex, birthplace, age_from, defined_in]}}
    columns:
      - *named
      - {name: component, data_type: varchar, description: "What the schedule gives."}
      - {name: year, data_type: integer, description: "The year of this curve."}
      - {name: region, data_type: varchar, description: "The region or group that it is about. Null for the nation."}
      - {name: sex, data_type: varchar, description: "`female`, `male` or `all`."}
      - {name: birthplace, data_type: varchar, description: "`native`, `foreign` or `all`."}
      - {name: age_from, data_type: integer, description: "The first age of the row."}
      - {name: age_to, data_type: integer, description: "Its last age. Null for an open group."}
      - {name: value, data_type: double, description: "The rate, or the number of people."}
      - {name: ages, data_type: varchar, description: "`completed`, or `reached` on 31 December."}
      - {name: defined_in, data_type: varchar, description: "The scenario that gave it."}

  - name: data_quality
    description: How well the fit meets each source, what was assumed, and every fallback taken.
    config: {meta: {key: []}}
    columns:
      - *scenario
      - {name: severity, data_type: varchar, description: "`info`, or `warning` for what a build prints."}
      - {name: topic, data_type: varchar, description: "`misfit`, `unused`, `assumed`, `fallback`, `method`, `conflict` or `plausibility`."}
      - {name: series, data_type: varchar, description: "The series or parameter concerned."}
      - {name: source, data_type: varchar, description: "The published table concerned."}
      - {name: year, data_type: integer, description: "The year concerned."}
      - {name: region, data_type: varchar, description: "The area concerned."}
      - {name: misfit, data_type: double, description: "Sum of the absolute differences from a table, over its total."}
      - {name: message, data_type: varchar, description: "The note in words."}
