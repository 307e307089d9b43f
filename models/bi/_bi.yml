# The star for BI tools. Its facts refer to the dimensions by the columns scenario, year, age and region.
anchors:
  - &scenario {name: scenario, data_type: varchar, description: "The scenario. Its line includes the observed years before its base year."}
  - &year {name: year, data_type: integer, description: "Calendar year. Stocks are dated 1 January."}
  - &region {name: region, data_type: varchar, description: "Code of the region."}
  - &sex {name: sex, data_type: varchar, description: "`female` or `male`."}
  - &birthplace {name: birthplace, data_type: varchar, description: "`native` or `foreign`. A scenario without birthplaces has only `native`, in its history too."}
  - &age {name: age, data_type: integer, description: "Age in completed years; 100 stands for 100 and over."}
  - &is_projected {name: is_projected, data_type: boolean, description: "True from the scenario's base year on, false for the observed years before it."}
  - &population {name: population, data_type: double, description: "People on 1 January. It does not add up over years or scenarios."}
  - &births {name: births, data_type: double, description: "Births to the women of this age and birthplace; zero for men."}
  - &newborns {name: newborns, data_type: double, description: "The same births, at age 0 and by the child's own sex and birthplace."}
  - &deaths {name: deaths, data_type: double, description: "Deaths in the year."}
  - &immigration {name: immigration, data_type: double, description: "Arrivals from abroad."}
  - &emigration {name: emigration, data_type: double, description: "Departures abroad."}
  - &person_years {name: person_years, data_type: double, description: "Mean of the stocks at both ends of the year, the base of rates. Null if one is unknown."}
  - &like_indicators
    contract: {enforced: false}
    post_hook: "{{ cohortes.copy_comments() }}"

models:
  - name: bi_scenarios
    description: The projected scenarios.
    config: {meta: {key: [scenario]}}
    columns:
      - *scenario
      - {name: based_on, data_type: varchar, description: The scenario that it inherits from.}
      - {name: base_year, data_type: integer, description: The year of the stock that it starts from.}
      - {name: horizon, data_type: integer, description: The year of its last stock.}
      - {name: regional_horizon, data_type: integer, description: "The same for the regions. Null if it has none, and then the regional facts lack it."}
      - {name: by_birthplace, data_type: boolean, description: Whether it tells the native from the foreign-born.}
      - {name: description, data_type: varchar, description: What it assumes.}

  - name: bi_years
    description: Every year from the first observed one to the last horizon.
    config: {meta: {key: [year]}}
    columns:
      - *year
      - {name: date, data_type: date, description: "1 January of the year, for tools that want a time axis."}
      - {name: decade, data_type: integer, description: "The decade's first year, such as 2030."}

  - name: bi_ages
    description: The ages from 0 to 100 and over, with the usual bands.
    config: {meta: {key: [age]}}
    columns:
      - *age
      - {name: five_year_start, data_type: integer, description: "First age of the five-year band, to sort it by."}
      - {name: five_year_band, data_type: varchar, description: "`00-04`, `05-09`, and so on to `100+`."}
      - {name: ten_year_start, data_type: integer, description: "First age of the ten-year band, to sort it by."}
      - {name: ten_year_band, data_type: varchar, description: "`00-09`, `10-19`, and so on to `100+`."}
      - {name: broad_band, data_type: varchar, description: "`0-15`, `16-64` or `65+`, as at INE."}
      - {name: broad_band_eurostat, data_type: varchar, description: "`0-14`, `15-64` or `65+`, as at Eurostat and the UN."}

  - name: bi_regions
    description: The regions, each with the group that it adds up to.
    config: {meta: {key: [region]}}
    columns:
      - *region
      - {name: region_name, data_type: varchar, description: Name of the region.}
      - {name: parent, data_type: varchar, description: Code of the group or nation that it belongs to.}
      - {name: parent_name, data_type: varchar, description: Name of that group or nation.}

  - name: bi_population
    description: People of the nation on 1 January, with each scenario as one line from the first observed year.
    config: {meta: {key: [scenario, year, sex, birthplace, age]}}
    columns: [*scenario, *year, *sex, *birthplace, *age, *is_projected, *population]

  - name: bi_events
    description: Births, deaths and migrants of the nation by age, with each scenario as one line. An unknown flow is null.
    config: {meta: {key: [scenario, year, sex, birthplace, age]}}
    columns: [
      *scenario, *year, *sex, *birthplace, *age, *is_projected, *births, *newborns, *deaths,
      *immigration, *emigration, *person_years
    ]

  - name: bi_indicators
    description: Summary figures of the nation, with each scenario as one line. Its other columns are those of indicators.
    config: {<<: *like_indicators, meta: {key: [scenario, year]}}
    columns: [*scenario, *year, *is_projected]

  - name: bi_regional_population
    description: People of each region on 1 January, with each scenario that has regions as one line.
    config: {meta: {key: [scenario, year, region, sex, birthplace, age]}}
    columns: [*scenario, *year, *region, *sex, *birthplace, *age, *is_projected, *population]

  - name: bi_regional_events
    description: Births, deaths and migrants of each region by age, with each scenario that has regions as one line.
    config: {meta: {key: [scenario, year, region, sex, birthplace, age]}}
    columns: [
      *scenario, *year, *region, *sex, *birthplace, *age, *is_projected, *births, *newborns, *deaths,
      *immigration, *emigration,
      {name: internal_in, data_type: double, description: Arrivals from other regions.},
      {name: internal_out, data_type: double, description: Departures to other regions.},
      *person_years
    ]

  - name: bi_regional_indicators
    description: Summary figures of each region, with each scenario that has regions as one line. Its other columns are those of regional_indicators.
    config: {<<: *like_indicators, meta: {key: [scenario, year, region]}}
    columns: [*scenario, *year, *region, *is_projected]

  - name: bi_measures
    description: How to aggregate each figure of the facts, as SQL for DuckDB and PostgreSQL to paste into a BI tool.
    config: {meta: {key: [fact, measure]}}
    columns:
      - {name: fact, data_type: varchar, description: The table of the star that the measure reads.}
      - {name: measure, data_type: varchar, description: "Its name, which is that of the same figure in indicators."}
      - {name: expression, data_type: varchar, description: "The aggregate. It gives null where none is right, as over two scenarios."}
