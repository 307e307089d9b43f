anchors:
  - &scenario {name: scenario, data_type: varchar, description: "The scenario, or `observed` for the rates on the fitted history."}
  - &year {name: year, data_type: integer, description: "Calendar year, on 1 January."}
  - &name {name: name, data_type: varchar, description: "What is counted, as named in participation_rates."}
  - &sex {name: sex, data_type: varchar, description: "`female` or `male`."}
  - &population {name: population, data_type: double, description: "People of the ages that have a rate."}
  - &value {name: value, data_type: double, description: "The sum over those ages of people times their rate."}

models:
  - name: derived_projections
    description: Pupils, workers, households or whatever else has participation rates, in the nation.
    config: {materialized: cohortes_table, meta: {key: [scenario, year, name, sex]}}
    columns: [*scenario, *year, *name, *sex, *population, *value]

  - name: regional_derived_projections
    description: Pupils, workers, households or whatever else has participation rates, in each region.
    config: {materialized: cohortes_table, tags: [regional], meta: {key: [scenario, year, region, name, sex]}}
    columns: [
      *scenario, *year,
      {name: region, data_type: varchar, description: "Code of the region."},
      {name: region_name, data_type: varchar, description: "Name of the region."},
      {name: parent, data_type: varchar, description: "Code of the group or nation that it belongs to."},
      {name: parent_name, data_type: varchar, description: "Name of that group or nation."},
      *name, *sex, *population, *value
    ]
