# These depend on observed history and on published projections as well as on their own scenario,
# so they are whole tables and not incremental.
anchors:
  - &scenario {name: scenario, data_type: varchar, description: "Name of the scenario."}
  - &projection {name: projection, data_type: varchar, description: "A scenario, or the source of a published projection."}
  - &source {name: source, data_type: varchar, description: "Name of the published projection."}
  - &year {name: year, data_type: integer, description: "Calendar year. Stocks are dated 1 January."}
  - &region {name: region, data_type: varchar, description: "Code of the area."}
  - &indicator {name: indicator, data_type: varchar, description: "Name of a column of `indicators`."}
  - &age_from {name: age_from, data_type: integer, description: "First age of the group; for births, the mother's."}
  - &age_to {name: age_to, data_type: integer, description: "Last age of the group. Null if it is open."}
  - &years_ahead {name: years_ahead, data_type: integer, description: "Years projected: 1 for the flows of the base year and for the stock that they lead to."}
  - &component {name: component, data_type: varchar, description: "`population`, `births`, `deaths`, `immigration` or `emigration`."}
  - &projected {name: projected, data_type: double, description: "People or events in the scenario."}
  - &observed {name: observed, data_type: double, description: "People or events in the fitted history."}
  - &error {name: error, data_type: double, description: "Projected less observed."}
  - &percent_error {name: percent_error, data_type: double, description: "The error in percent of the observed. Null if that is zero."}
  - &misplaced {name: misplaced, data_type: double, description: "Sum of the absolute errors by sex and single age."}
  - &percent_misplaced {name: percent_misplaced, data_type: double, description: "Misplaced, in percent of the observed."}
  - &mape {name: mape, data_type: double, description: "Mean absolute percentage error over the groups of sex and five years of age with at least half a person observed."}

models:
  - name: official_projections
    description: Other people's projections, with the totals that their rows add up to. Rows overlap.
    config: {materialized: cohortes_table, meta: {key: [source, series, year, region, sex, birthplace, age_from, age_to]}}
    columns:
      - *source
      - {name: series, data_type: varchar, description: "What the figure measures, such as `population`, `tfr` or `qx`."}
      - *year
      - *region
      - {name: sex, data_type: varchar, description: "`female`, `male` or `all`."}
      - {name: birthplace, data_type: varchar, description: "`native`, `foreign` or `all`."}
      - *age_from
      - *age_to
      - {name: value, data_type: double, description: "The figure."}
      - {name: is_published, data_type: boolean, description: "False for a total that was added up here."}
      - {name: is_finest, data_type: boolean, description: "False where another row of the same group covers a part of these ages."}

  - name: official_indicators
    description: The indicators that published projections give, or that follow from their figures.
    config: {materialized: cohortes_table, meta: {key: [source, year, region, indicator]}}
    columns:
      - *source
      - *year
      - *region
      - *indicator
      - {name: value, data_type: double, description: "The indicator, in the unit that it has in `indicators`."}

  - name: comparison
    description: >-
      The nation's main indicators in each projection, against observed history, each published
      projection and the scenario that it is based on; and its population against every other
      scenario. The table macros compare and compare_by_age give any pair in full.
    config: {materialized: cohortes_table, meta: {key: [projection, reference, year, indicator]}}
    columns:
      - *projection
      - {name: reference, data_type: varchar, description: "What it is compared with: a scenario, a published projection or `observed`."}
      - {name: reference_kind, data_type: varchar, description: "`scenario`, `published` or `observed`."}
      - *year
      - *indicator
      - {name: value, data_type: double, description: "The indicator in the projection."}
      - {name: reference_value, data_type: double, description: "The indicator in the reference."}
      - {name: difference, data_type: double, description: "The projection's value less the reference's."}
      - {name: percent_difference, data_type: double, description: "The difference in percent of the size of the reference's value. Null if that is zero."}

  - name: accuracy
    description: The error of each scenario's national stocks and flows, in the years since observed.
    config: {materialized: cohortes_table, meta: {key: [scenario, year, component]}}
    columns: [
      *scenario, *year, *years_ahead, *component, *projected, *observed, *error, *percent_error,
      *mape, *misplaced, *percent_misplaced
    ]

  - name: accuracy_by_age
    description: The errors of `accuracy` by sex and five-year age group.
    config: {materialized: cohortes_table, meta: {key: [scenario, year, component, sex, age_from]}}
    columns: [
      *scenario, *year, *years_ahead, *component,
      {name: sex, data_type: varchar, description: "`female` or `male`; for births, the child's."},
      *age_from, *age_to, *projected, *observed, *error, *percent_error, *misplaced, *percent_misplaced
    ]

  - name: regional_accuracy
    description: The error of each scenario's regional stocks and flows, in the years since observed.
    config: {materialized: cohortes_table, tags: [regional], meta: {key: [scenario, year, region, component]}}
    columns: [
      *scenario, *year, *region,
      {name: region_name, data_type: varchar, description: "Name of the region."},
      {name: parent, data_type: varchar, description: "Code of the group or nation that it belongs to."},
      {name: parent_name, data_type: varchar, description: "Name of that group or nation."},
      *years_ahead, *component, *projected, *observed, *error, *percent_error, *mape, *misplaced,
      *percent_misplaced
    ]

  - name: error_components
    description: >-
      The error in a projection's total population, split into six parts that add up to it. A part
      is null when the projection or the history lacks that flow in any year.
    config: {materialized: cohortes_table, meta: {key: [projection, year]}}
    columns:
      - *projection
      - *year
      - *years_ahead
      - {name: error, data_type: double, description: "Projected less observed population."}
      - {name: base_population, data_type: double, description: "The error at the start. Zero for a scenario, which starts from the observed stock."}
      - {name: births, data_type: double, description: "Projected less observed births since the start."}
      - {name: deaths, data_type: double, description: "Observed less projected deaths since the start."}
      - {name: immigration, data_type: double, description: "Projected less observed immigrants since the start."}
      - {name: emigration, data_type: double, description: "Observed less projected emigrants since the start."}
      - {name: unexplained, data_type: double, description: "The rest: for a scenario, minus the observed growth that observed flows do not account for."}
