models:
  - name: migration_calendars
    description: >
      The age patterns of international migration over each scenario's window, which are constant in time.
      A flow that has a schedule has no rows, and the method `origin_rates` reshapes the ages of immigrants.
    config: {meta: {key: [scenario, flow, sex, birthplace, age_at_start]}}
    columns:
      - {name: scenario, data_type: varchar, description: "The scenario."}
      - {name: flow, data_type: varchar, description: "`immigration` or `emigration`."}
      - {name: sex, data_type: varchar, description: "`female` or `male`."}
      - {name: birthplace, data_type: varchar, description: "`native` or `foreign`. A scenario without birthplaces has only `native`."}
      - {name: age_at_start, data_type: integer, description: "The cohort, by its age on 1 January: -1 for those born in the year, 99 for 99 and over."}
      - {name: calendar, data_type: double, description: "The cohort's share of the immigrants, or of the emigration index. The cohorts add up to 1."}
      - {name: own_weight, data_type: double, description: "Weight of the observed pattern: 1 unless migrants were few. The rest is a model calendar."}
