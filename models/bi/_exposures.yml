exposures:
  - name: html_report
    label: The HTML report
    type: analysis
    description: The page that `cohortes report` writes.
    owner: {name: cohortes}
    depends_on:
      - ref('accuracy')
      - ref('data_quality')
      - ref('fertility_rates')
      - ref('hypotheses')
      - ref('indicators')
      - ref('internal_migration')
      - ref('life_tables')
      - ref('migration_calendars')
      - ref('mortality_parameters')
      - ref('official_indicators')
      - ref('population')
      - ref('prediction_intervals')
      - ref('regional_indicators')
      - ref('regional_population')
      - ref('regions')
      - ref('scenarios')
      - ref('schedules')
      - ref('settings')

  - name: superset_dashboard
    label: The Superset dashboard
    type: dashboard
    description: The dashboard that `cohortes dashboard` writes for Superset to import.
    owner: {name: cohortes}
    depends_on:
      - ref('bi_scenarios')
      - ref('bi_years')
      - ref('bi_ages')
      - ref('bi_regions')
      - ref('bi_population')
      - ref('bi_events')
      - ref('bi_indicators')
      - ref('bi_regional_indicators')
      - ref('bi_measures')
