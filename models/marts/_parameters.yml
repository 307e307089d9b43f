# The contracts of the fitted parameters.
anchors:
  - &scenario {name: scenario, data_type: varchar, description: "The scenario, or `observed` for the fitted history."}
  - &year {name: year, data_type: integer, description: "Calendar year. Stocks are dated 1 January."}
  - &sex {name: sex, data_type: varchar, description: "`female` or `male`."}
  - &birthplace {name: birthplace, data_type: varchar, description: "`native` or `foreign`. A scenario without birthplaces has only `native`."}
  - &age_at_start {name: age_at_start, data_type: integer, description: "The cohort, by its age on 1 January: -1 for those born in the year, 99 for 99 and over."}
  - &region {name: region, data_type: varchar, description: "Code of the region."}
  - &region_name {name: region_name, data_type: varchar, description: "Name of the area."}
  - &parent {name: parent, data_type: varchar, description: "Code of the group or nation that it belongs to."}
  - &parent_name {name: parent_name, data_type: varchar, description: "Name of that group or nation."}
  - &origin {name: origin, data_type: varchar, description: "Code of the region left."}
  - &destination {name: destination, data_type: varchar, description: "Code of the region entered."}
  - &child_sex {name: sex, data_type: varchar, description: "The child's sex."}
  - &child_birthplace {name: birthplace, data_type: varchar, description: "The group that the child joins: `native`, unless native_share_of_births says otherwise."}
  - &mother_birthplace {name: mother_birthplace, data_type: varchar, description: "The mother's birthplace."}
  - &is_projected {name: is_projected, data_type: boolean, description: "False in the observed years that the trend is fitted to."}

models:
  - name: birth_shares
    description: How a mother's children split by sex and group.
    config: {meta: {key: [scenario, year, mother_birthplace, sex, birthplace]}}
    columns:
      - *scenario
      - *year
      - *mother_birthplace
      - *child_sex
      - *child_birthplace
      - {name: share, data_type: double, description: "Share of these mothers' births."}

  - name: mortality_parameters
    description: How the national life tables were projected.
    config: {meta: {key: [scenario, sex]}}
    columns:
      - *scenario
      - *sex
      - {name: method, data_type: varchar, description: "The mortality method in effect, or `schedule`, which leaves the figures null."}
      - {name: start_e0, data_type: double, description: "Life expectancy of the smoothed table that the projection starts from."}
      - {name: logistic_minimum, data_type: double, description: "Lower asymptote of the logistic of life expectancy, if there is one."}
      - {name: logistic_maximum, data_type: double, description: "Its upper asymptote."}
      - {name: model_family, data_type: varchar, description: "Family of the model table that the mix runs to. Null where none was used."}
      - {name: age_pattern, data_type: varchar, description: "How the change of mortality is spread over the ages: `model_table` (toward one of the dataset's), `standard` (as in the built-in standard), `scaled` (alike at all ages), `trend` (each age at its own pace) or `schedule` (as given)."}
      - {name: own_weight, data_type: double, description: "Weight of the population's own recent tables in the start table: 1 if it is large. The rest is its pooled, graduated table."}

  - name: regional_fertility_parameters
    description: The three summaries that drive each region's fertility, before the consistency factors.
    config: {meta: {key: [scenario, year, region, birthplace]}}
    columns:
      - *scenario
      - *year
      - *region
      - *region_name
      - *parent
      - *parent_name
      - {name: birthplace, data_type: varchar, description: "`native` or `foreign`; the observed years also have `all`."}
      - *is_projected
      - {name: differential, data_type: double, description: "The region's TFR over the nation's."}
      - {name: median_age, data_type: double, description: "Median age of the fertility rates. Null in a year without births."}
      - {name: interquartile_range, data_type: double, description: "Years between their first and third quartile."}
      - {name: gompertz_alpha, data_type: double, description: "Shift of the relational Gompertz model from the year before. Null in observed years."}
      - {name: gompertz_beta, data_type: double, description: "Its slope: above 1, births concentrate around the median age."}

  - name: regional_mortality_parameters
    description: Brass's line between each region's life table and the nation's.
    config: {meta: {key: [scenario, year, region, sex]}}
    columns:
      - *scenario
      - *year
      - *region
      - *region_name
      - *parent
      - *parent_name
      - *sex
      - *is_projected
      - {name: alpha, data_type: double, description: "Level: above 0, mortality is higher than the nation's. Null in a year without a fit."}
      - {name: beta, data_type: double, description: "Slope: above 1, mortality rises faster with age."}

  - name: regional_migration_parameters
    description: Each region's migration patterns, which are constant in time.
    config: {meta: {key: [scenario, region, sex, birthplace, age_at_start]}}
    columns:
      - *scenario
      - *region
      - *region_name
      - *parent
      - *parent_name
      - *sex
      - *birthplace
      - *age_at_start
      - {name: immigration_share, data_type: double, description: "The region's share of the nation's immigrants in this cell."}
      - {name: emigration_differential, data_type: double, description: "The region's emigration index over the nation's."}
      - {name: emigration_calendar, data_type: double, description: "The cohort's share of the region's emigration index."}
      - {name: internal_index, data_type: double, description: "Sum over cohorts of the rate of leaving for other regions, both sexes together."}
      - {name: internal_sex_differential, data_type: double, description: "This sex's index over that of both."}
      - {name: internal_calendar, data_type: double, description: "The cohort's share of this sex's index."}
      - {name: internal_birthplace_factor, data_type: double, description: "The part of `internal_index` that was inferred from the stocks by birthplace, as a factor. 1 where moves are tabled by region and birthplace."}

  - name: internal_migration_rates
    description: Rates of moving between each pair of regions, which are constant in time.
    config: {meta: {key: [scenario, origin, destination, sex, birthplace, age_at_start]}}
    columns:
      - *scenario
      - *origin
      - *destination
      - *sex
      - *birthplace
      - *age_at_start
      - {name: destination_share, data_type: double, description: "The destination's share of those who leave the origin."}
      - {name: rate, data_type: double, description: "Moves per person of exposure in the origin."}
    data_tests:
      - no_negative_or_null:
          name: internal_migration_rates_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [rate]}

  - name: consistency_factors
    description: The factors on all regions' rates that make their events add up to the nation's.
    config: {meta: {key: [scenario, year, sex, birthplace, age_at_start]}}
    columns:
      - *scenario
      - *year
      - *sex
      - *birthplace
      - *age_at_start
      - {name: mortality_factor, data_type: double, description: "Factor on the death rates."}
      - {name: emigration_factor, data_type: double, description: "Factor on the emigration rates."}
      - {name: fertility_factor, data_type: double, description: "Factor on the fertility rates. Null outside the cohorts of mothers."}
