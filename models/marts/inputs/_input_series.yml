models:
  - name: input_series
    description: The published figures that the history was fitted to, each with the fit's value for it.
    config: {meta: {key: [scenario, series, source, year, region, destination, sex, birthplace, age_from]}}
    columns:
      - {name: scenario, data_type: varchar, description: "Always `observed`."}
      - {name: series, data_type: varchar, description: "The dataset's table: `population`, `births`, `fertility_rates` and so on."}
      - {name: source, data_type: varchar, description: "The published table."}
      - {name: rank, data_type: integer, description: "Its rank in `sources`. Where tables conflict, the higher holds."}
      - {name: year, data_type: integer, description: "Calendar year. Stocks are dated 1 January."}
      - {name: region, data_type: varchar, description: "Code of the area. In a year fitted without regions, their rows are summed."}
      - {name: destination, data_type: varchar, description: "For internal moves, the code of the area entered."}
      - {name: sex, data_type: varchar, description: "`female`, `male` or `all`."}
      - {name: birthplace, data_type: varchar, description: "`native`, `foreign` or `all`."}
      - {name: age_from, data_type: integer, description: "First age. Ages are folded into 0 to 100, and mothers' into 15 to 49."}
      - {name: age_to, data_type: integer, description: "Last age. Null for an open group."}
      - {name: value, data_type: double, description: "The published count or rate."}
      - {name: fitted, data_type: double, description: "The same count or rate in the fitted history."}
