# The contracts of the figures. National and regional tables share their columns through anchors.
anchors:
  - &scenario {name: scenario, data_type: varchar, description: "The scenario, or `observed` for the fitted history."}
  - &year {name: year, data_type: integer, description: "Calendar year. Stocks are dated 1 January."}
  - &sex {name: sex, data_type: varchar, description: "`female` or `male`."}
  - &birthplace {name: birthplace, data_type: varchar, description: "`native` or `foreign`. A scenario without birthplaces has only `native`."}
  - &age {name: age, data_type: integer, description: "Age in completed years; 100 stands for 100 and over."}
  - &age_at_start {name: age_at_start, data_type: integer, description: "The cohort, by its age on 1 January: -1 for those born in the year, 99 for 99 and over."}
  - &birth_year {name: birth_year, data_type: integer, description: "Year of birth. An open age has that of its youngest members."}
  - &region {name: region, data_type: varchar, description: "Code of the region."}
  - &group {name: region, data_type: varchar, description: "Code of the group of regions."}
  - &region_name {name: region_name, data_type: varchar, description: "Name of the area."}
  - &parent {name: parent, data_type: varchar, description: "Code of the group or nation that it belongs to."}
  - &parent_name {name: parent_name, data_type: varchar, description: "Name of that group or nation."}
  - &origin {name: origin, data_type: varchar, description: "Code of the region left."}
  - &destination {name: destination, data_type: varchar, description: "Code of the region entered."}
  - &population {name: population, data_type: double, description: "People on 1 January."}
  - &population_start {name: population_start, data_type: double, description: "People on 1 January; for cohort -1, the births of the year. Null if no table has it."}
  - &population_end {name: population_end, data_type: double, description: "People on 31 December. Null if no table has it."}
  - &exposure {name: exposure, data_type: double, description: "Mean of the cohort at both ends of the year, the base of its rates. Unpublished stocks are interpolated."}
  - &age_exposure {name: exposure, data_type: double, description: "Mean number of people of this sex and age in the year."}
  - &deaths {name: deaths, data_type: double, description: "Deaths in the year."}
  - &births {name: births, data_type: double, description: "Births in the year."}
  - &cohort_births {name: births, data_type: double, description: "Births to the women of this cohort; zero for men."}
  - &immigration {name: immigration, data_type: double, description: "Arrivals from abroad."}
  - &emigration {name: emigration, data_type: double, description: "Departures abroad."}
  - &internal_in {name: internal_in, data_type: double, description: "Arrivals from other regions."}
  - &internal_out {name: internal_out, data_type: double, description: "Departures to other regions."}
  - &group_in {name: internal_in, data_type: double, description: "Arrivals from regions outside the group."}
  - &group_out {name: internal_out, data_type: double, description: "Departures to regions outside the group."}
  - &mortality_rate {name: mortality_rate, data_type: double, description: "Deaths per person of exposure."}
  - &cohort_emigration_rate {name: emigration_rate, data_type: double, description: "Emigrants per person of exposure."}
  - &fertility_rate {name: fertility_rate, data_type: double, description: "Births per woman of exposure; zero for men."}
  - &residual {name: residual, data_type: double, description: "Change in the stock that the flows do not explain. Zero when projected; null if any part is unknown."}
  - &transfers {name: transfers, data_type: double, description: "People who change group by naturalisation: negative for `foreign`, and as many positive for `native`."}
  - &naturalisation_rate {name: naturalisation_rate, data_type: double, description: "Those who leave the group `foreign` by naturalisation, per person of its exposure; zero for `native`."}
  - &child_sex {name: sex, data_type: varchar, description: "The child's sex."}
  - &child_birthplace {name: birthplace, data_type: varchar, description: "The group that the child joins: `native`, unless native_share_of_births says otherwise."}
  - &mother_birthplace {name: mother_birthplace, data_type: varchar, description: "The mother's birthplace."}
  - &mother_age {name: mother_age, data_type: integer, description: "The mother's age at the birth, 15 to 49."}
  - &mother_birth_year {name: mother_birth_year, data_type: integer, description: "The mother's year of birth."}
  - &qx {name: qx, data_type: double, description: "Probability of dying before the next birthday; 1 at the open age."}
  - &ax {name: ax, data_type: double, description: "Years lived at this age by those who die at it."}
  - &survivors {name: survivors, data_type: double, description: "Of 100,000 born, those who reach this age."}
  - &person_years {name: person_years, data_type: double, description: "Years lived at this age by 100,000 born."}
  - &life_expectancy {name: life_expectancy, data_type: double, description: "Years left to live at this age."}
  - &age_rate {name: rate, data_type: double, description: "Births per woman of this age."}
  - &women {name: women, data_type: double, description: "Mean number of women of this age in the year, to weight rates when pooling them."}
  - &net_migration {name: net_migration, data_type: double, description: "Immigration less emigration."}
  - &natural_growth {name: natural_growth, data_type: double, description: "Births less deaths."}
  - &migratory_growth {name: migratory_growth, data_type: double, description: "All arrivals less all departures, internal ones included."}
  - &total_growth {name: total_growth, data_type: double, description: "Next year's population less this year's."}
  - &birth_rate {name: birth_rate, data_type: double, description: "Births per 1,000 of the mean population."}
  - &death_rate {name: death_rate, data_type: double, description: "Deaths per 1,000 of the mean population."}
  - &immigration_rate {name: immigration_rate, data_type: double, description: "Immigrants per 1,000 of the mean population."}
  - &emigration_rate {name: emigration_rate, data_type: double, description: "Emigrants per 1,000 of the mean population."}
  - &natural_growth_rate {name: natural_growth_rate, data_type: double, description: "Natural growth per 1,000 of the mean population."}
  - &migratory_growth_rate {name: migratory_growth_rate, data_type: double, description: "Migratory growth per 1,000 of the mean population."}
  - &total_growth_rate {name: total_growth_rate, data_type: double, description: "Total growth per 1,000 of the mean population."}
  - &tfr {name: tfr, data_type: double, description: "Total fertility rate, in children per woman."}
  - &mean_age_childbearing {name: mean_age_childbearing, data_type: double, description: "Mean age of the fertility rates."}
  - &net_reproduction_rate {name: net_reproduction_rate, data_type: double, description: "Daughters per newborn girl at the year's fertility and mortality."}
  - &infant_mortality {name: infant_mortality, data_type: double, description: "Deaths at age 0 per 1,000 births."}
  - &e0_male {name: e0_male, data_type: double, description: "Men's life expectancy at birth."}
  - &e0_female {name: e0_female, data_type: double, description: "Women's life expectancy at birth."}
  - &e0 {name: e0, data_type: double, description: "Life expectancy at birth of the year's boys and girls together."}
  - &e65_male {name: e65_male, data_type: double, description: "Men's life expectancy at 65."}
  - &e65_female {name: e65_female, data_type: double, description: "Women's life expectancy at 65."}
  - &e65 {name: e65, data_type: double, description: "Life expectancy at 65 of the year's boys and girls together."}
  - &emigration_index {name: emigration_index, data_type: double, description: "Sum over cohorts of the emigration rate of all people."}
  - &mean_age {name: mean_age, data_type: double, description: "Mean age of the population."}
  - &median_age {name: median_age, data_type: double, description: "Median age of the population."}
  - &sex_ratio {name: sex_ratio, data_type: double, description: "Men per 100 women."}
  - &share_foreign_born {name: share_foreign_born, data_type: double, description: "Foreign-born, in percent. Null without birthplaces."}
  - &share_65_plus {name: share_65_plus, data_type: double, description: "People aged 65 and over, in percent."}
  - &share_80_plus {name: share_80_plus, data_type: double, description: "People aged 80 and over, in percent."}
  - &centenarians {name: centenarians, data_type: double, description: "People aged 100 and over."}
  - &ageing_index {name: ageing_index, data_type: double, description: "People aged 65 and over per 100 aged 0 to 15, as in INE."}
  - &young_dependency {name: young_dependency, data_type: double, description: "People aged 0 to 15 per 100 aged 16 to 64."}
  - &old_dependency {name: old_dependency, data_type: double, description: "People aged 65 and over per 100 aged 16 to 64."}
  - &total_dependency {name: total_dependency, data_type: double, description: "Young and old together per 100 aged 16 to 64."}
  - &ageing_index_eurostat {name: ageing_index_eurostat, data_type: double, description: "People aged 65 and over per 100 aged 0 to 14, as in Eurostat and the UN."}
  - &young_dependency_eurostat {name: young_dependency_eurostat, data_type: double, description: "People aged 0 to 14 per 100 aged 15 to 64."}
  - &old_dependency_eurostat {name: old_dependency_eurostat, data_type: double, description: "People aged 65 and over per 100 aged 15 to 64."}
  - &total_dependency_eurostat {name: total_dependency_eurostat, data_type: double, description: "Young and old together per 100 aged 15 to 64."}
  - &tfr_native {name: tfr_native, data_type: double, description: "Total fertility rate of women born in the country."}
  - &tfr_foreign {name: tfr_foreign, data_type: double, description: "Total fertility rate of women born abroad; null if there are none."}
  - &mean_age_childbearing_native {name: mean_age_childbearing_native, data_type: double, description: "Mean age of the fertility rates of women born in the country."}
  - &mean_age_childbearing_foreign {name: mean_age_childbearing_foreign, data_type: double, description: "Mean age of the fertility rates of women born abroad."}
  - &women_15_49 {name: women_15_49, data_type: double, description: "Women aged 15 to 49 on 1 January."}
  - &population_85_plus {name: population_85_plus, data_type: double, description: "People aged 85 and over on 1 January."}
  - &share_85_plus {name: share_85_plus, data_type: double, description: "People aged 85 and over, in percent."}

models:
  - name: population
    description: People of the nation on 1 January.
    config: {meta: {key: [scenario, year, sex, birthplace, age]}}
    columns: [
      *scenario, *year, *sex, *birthplace, *age, *birth_year, *population
    ]
    data_tests:
      - no_negative_or_null:
          name: population_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [population]}
      - complete_grid:
          name: population_complete_grid
          description: Every projected year has every cell once.
          arguments: {dimensions: [sex, birthplace, age], cells: 202, to_horizon: true}
      - stocks_follow_flows:
          name: population_stocks_follow_flows
          description: The flows lead from each stock to the next.
          arguments: {flows: "ref('cohort_flows')", births: "ref('births')"}

  - name: cohort_flows
    description: The yearly account of each cohort of the nation. An unknown flow is null.
    config: {meta: {key: [scenario, year, sex, birthplace, age_at_start]}}
    columns: [
      *scenario, *year, *sex, *birthplace, *age_at_start, *birth_year, *population_start, *deaths,
      *immigration, *emigration, *population_end, *cohort_births, *exposure, *mortality_rate,
      *cohort_emigration_rate, *fertility_rate, *residual, *transfers, *naturalisation_rate
    ]
    data_tests:
      - no_negative_or_null:
          name: cohort_flows_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [population_start, deaths, immigration, emigration, population_end, births]}
      - complete_grid:
          name: cohort_flows_complete_grid
          description: Every projected year has every cell once.
          arguments: {dimensions: [sex, birthplace, age_at_start], cells: 202}
      - cohorts_balance:
          name: cohort_flows_cohorts_balance
          description: Each cohort ends as it started, plus its gains, less its losses.

  - name: births
    description: Births in the nation, by the mother's age and year of birth.
    config: {meta: {key: [scenario, year, sex, birthplace, mother_birthplace, mother_age, mother_birth_year]}}
    columns: [
      *scenario, *year, *child_sex, *child_birthplace, *mother_birthplace, *mother_age,
      *mother_birth_year, *births
    ]
    data_tests:
      - no_negative_or_null:
          name: births_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [births]}
      - ages_add_up_to_cohorts:
          name: births_ages_add_up_to_cohorts
          description: Events by age add up to the events of their cohort.
          arguments: {flows: "ref('cohort_flows')", events: [births]}

  - name: deaths
    description: Deaths in the nation, by age and year of birth.
    config: {meta: {key: [scenario, year, sex, birthplace, age, birth_year]}}
    columns: [
      *scenario, *year, *sex, *birthplace, *age, *birth_year, *deaths
    ]
    data_tests:
      - no_negative_or_null:
          name: deaths_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [deaths]}
      - ages_add_up_to_cohorts:
          name: deaths_ages_add_up_to_cohorts
          description: Events by age add up to the events of their cohort.
          arguments: {flows: "ref('cohort_flows')", events: [deaths]}

  - name: migration
    description: Migrants of the nation, by age and year of birth. An unknown flow is null.
    config: {meta: {key: [scenario, year, sex, birthplace, age, birth_year]}}
    columns: [
      *scenario, *year, *sex, *birthplace, *age, *birth_year, *immigration, *emigration
    ]
    data_tests:
      - no_negative_or_null:
          name: migration_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [immigration, emigration]}
      - ages_add_up_to_cohorts:
          name: migration_ages_add_up_to_cohorts
          description: Events by age add up to the events of their cohort.
          arguments: {flows: "ref('cohort_flows')", events: [immigration, emigration]}

  - name: life_tables
    description: Period life tables of the nation. Birthplaces that a schedule tells apart weigh as in the base year.
    config: {meta: {key: [scenario, year, sex, age]}}
    columns: [
      *scenario, *year, *sex, *age, *qx, *ax, *survivors, *person_years, *life_expectancy
    ]
    data_tests:
      - no_negative_or_null:
          name: life_tables_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [qx, ax, survivors, person_years, life_expectancy]}
      - complete_grid:
          name: life_tables_complete_grid
          description: Every projected year has every cell once.
          arguments: {dimensions: [sex, age], cells: 202}
      - survivors_never_rise:
          name: life_tables_survivors_never_rise
          description: Risks lie in 0..1 and survivors never rise with age.

  - name: fertility_rates
    description: Fertility rates of the nation, by the mother's birthplace and age.
    config: {meta: {key: [scenario, year, birthplace, age]}}
    columns: [
      *scenario, *year, *birthplace, *age, *age_rate, *women
    ]
    data_tests:
      - no_negative_or_null:
          name: fertility_rates_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [rate]}
      - complete_grid:
          name: fertility_rates_complete_grid
          description: Every projected year has every cell once.
          arguments: {dimensions: [birthplace, age], cells: 35}

  - name: indicators
    description: Summary figures of the nation. The horizon year has stocks and no flows.
    config: {meta: {key: [scenario, year]}}
    columns: [
      *scenario, *year, *population, *births, *deaths, *immigration, *emigration, *net_migration,
      *natural_growth, *migratory_growth, *total_growth, *birth_rate, *death_rate,
      *immigration_rate, *emigration_rate, *natural_growth_rate, *migratory_growth_rate,
      *total_growth_rate, *tfr, *mean_age_childbearing, *net_reproduction_rate, *infant_mortality,
      *e0_male, *e0_female, *e0, *e65_male, *e65_female, *e65, *emigration_index, *mean_age,
      *median_age, *sex_ratio, *share_foreign_born, *share_65_plus, *share_80_plus, *centenarians,
      *ageing_index, *young_dependency, *old_dependency, *total_dependency, *ageing_index_eurostat,
      *young_dependency_eurostat, *old_dependency_eurostat, *total_dependency_eurostat,
      *tfr_native, *tfr_foreign, *mean_age_childbearing_native, *mean_age_childbearing_foreign,
      *women_15_49, *population_85_plus, *share_85_plus
    ]

  - name: regional_population
    description: People of each region on 1 January.
    config: {meta: {key: [scenario, year, region, sex, birthplace, age]}}
    columns: [
      *scenario, *year, *region, *region_name, *parent, *parent_name, *sex, *birthplace, *age,
      *birth_year, *population
    ]
    data_tests:
      - no_negative_or_null:
          name: regional_population_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [population]}
      - complete_grid:
          name: regional_population_complete_grid
          description: Every projected year has every cell once.
          arguments: {dimensions: [sex, birthplace, age], cells: 202, to_horizon: true, regional: true}
      - stocks_follow_flows:
          name: regional_population_stocks_follow_flows
          description: The flows lead from each stock to the next.
          arguments: {flows: "ref('regional_cohort_flows')", births: "ref('regional_births')", regional: true}
      - regions_add_up_to_nation:
          name: regional_population_regions_add_up_to_nation
          description: The regions add up to the nation within 0.001 persons.
          arguments: {nation: "ref('population')", cohort: age, figures: [population]}

  - name: regional_cohort_flows
    description: The yearly account of each cohort of each region. An unknown flow is null.
    config: {meta: {key: [scenario, year, region, sex, birthplace, age_at_start]}}
    columns: [
      *scenario, *year, *region, *region_name, *parent, *parent_name, *sex, *birthplace,
      *age_at_start, *birth_year, *population_start, *deaths, *immigration, *emigration,
      *internal_in, *internal_out, *population_end, *cohort_births, *exposure, *mortality_rate,
      *cohort_emigration_rate, *fertility_rate, *residual, *transfers, *naturalisation_rate
    ]
    data_tests:
      - no_negative_or_null:
          name: regional_cohort_flows_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [population_start, deaths, immigration, emigration, internal_in, internal_out, population_end, births]}
      - complete_grid:
          name: regional_cohort_flows_complete_grid
          description: Every projected year has every cell once.
          arguments: {dimensions: [sex, birthplace, age_at_start], cells: 202, regional: true}
      - cohorts_balance:
          name: regional_cohort_flows_cohorts_balance
          description: Each cohort ends as it started, plus its gains, less its losses.
          arguments: {regional: true}
      - regions_add_up_to_nation:
          name: regional_cohort_flows_regions_add_up_to_nation
          description: The regions add up to the nation within 0.001 persons.
          arguments: {nation: "ref('cohort_flows')", cohort: age_at_start, figures: [population_start, population_end, births, deaths, immigration, emigration]}

  - name: regional_births
    description: Births in each region, by the mother's age and year of birth.
    config: {meta: {key: [scenario, year, region, sex, birthplace, mother_birthplace, mother_age, mother_birth_year]}}
    columns: [
      *scenario, *year, *region, *region_name, *parent, *parent_name, *child_sex, *child_birthplace,
      *mother_birthplace, *mother_age, *mother_birth_year, *births
    ]
    data_tests:
      - no_negative_or_null:
          name: regional_births_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [births]}
      - ages_add_up_to_cohorts:
          name: regional_births_ages_add_up_to_cohorts
          description: Events by age add up to the events of their cohort.
          arguments: {flows: "ref('regional_cohort_flows')", events: [births], regional: true}

  - name: regional_deaths
    description: Deaths in each region, by age and year of birth.
    config: {meta: {key: [scenario, year, region, sex, birthplace, age, birth_year]}}
    columns: [
      *scenario, *year, *region, *region_name, *parent, *parent_name, *sex, *birthplace, *age,
      *birth_year, *deaths
    ]
    data_tests:
      - no_negative_or_null:
          name: regional_deaths_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [deaths]}
      - ages_add_up_to_cohorts:
          name: regional_deaths_ages_add_up_to_cohorts
          description: Events by age add up to the events of their cohort.
          arguments: {flows: "ref('regional_cohort_flows')", events: [deaths], regional: true}

  - name: regional_migration
    description: Migrants of each region, by age and year of birth. An unknown flow is null.
    config: {meta: {key: [scenario, year, region, sex, birthplace, age, birth_year]}}
    columns: [
      *scenario, *year, *region, *region_name, *parent, *parent_name, *sex, *birthplace, *age,
      *birth_year, *immigration, *emigration, *internal_in, *internal_out
    ]
    data_tests:
      - no_negative_or_null:
          name: regional_migration_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [immigration, emigration, internal_in, internal_out]}
      - ages_add_up_to_cohorts:
          name: regional_migration_ages_add_up_to_cohorts
          description: Events by age add up to the events of their cohort.
          arguments: {flows: "ref('regional_cohort_flows')", events: [immigration, emigration, internal_in, internal_out], regional: true}

  - name: regional_life_tables
    description: Period life tables of each region, the same for both birthplaces.
    config: {meta: {key: [scenario, year, region, sex, age]}}
    columns: [
      *scenario, *year, *region, *region_name, *parent, *parent_name, *sex, *age, *qx, *ax,
      *survivors, *person_years, *life_expectancy, *age_exposure
    ]
    data_tests:
      - no_negative_or_null:
          name: regional_life_tables_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [qx, ax, survivors, person_years, life_expectancy]}
      - complete_grid:
          name: regional_life_tables_complete_grid
          description: Every projected year has every cell once.
          arguments: {dimensions: [sex, age], cells: 202, regional: true}
      - survivors_never_rise:
          name: regional_life_tables_survivors_never_rise
          description: Risks lie in 0..1 and survivors never rise with age.
          arguments: {regional: true}

  - name: regional_fertility_rates
    description: Fertility rates of each region, by the mother's birthplace and age.
    config: {meta: {key: [scenario, year, region, birthplace, age]}}
    columns: [
      *scenario, *year, *region, *region_name, *parent, *parent_name, *birthplace, *age, *age_rate,
      *women
    ]
    data_tests:
      - no_negative_or_null:
          name: regional_fertility_rates_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [rate]}
      - complete_grid:
          name: regional_fertility_rates_complete_grid
          description: Every projected year has every cell once.
          arguments: {dimensions: [birthplace, age], cells: 35, regional: true}

  - name: regional_indicators
    description: Summary figures of each region. The horizon year has stocks and no flows.
    config: {meta: {key: [scenario, year, region]}}
    columns: [
      *scenario, *year, *region, *region_name, *parent, *parent_name, *population, *births, *deaths,
      *immigration, *emigration, *internal_in, *internal_out, *net_migration, *natural_growth,
      *migratory_growth, *total_growth, *birth_rate, *death_rate, *immigration_rate,
      *emigration_rate, *natural_growth_rate, *migratory_growth_rate, *total_growth_rate, *tfr,
      *mean_age_childbearing, *net_reproduction_rate, *infant_mortality, *e0_male, *e0_female, *e0,
      *e65_male, *e65_female, *e65, *emigration_index, *mean_age, *median_age, *sex_ratio,
      *share_foreign_born, *share_65_plus, *share_80_plus, *centenarians, *ageing_index,
      *young_dependency, *old_dependency, *total_dependency, *ageing_index_eurostat,
      *young_dependency_eurostat, *old_dependency_eurostat, *total_dependency_eurostat,
      *tfr_native, *tfr_foreign, *mean_age_childbearing_native, *mean_age_childbearing_foreign,
      *women_15_49, *population_85_plus, *share_85_plus
    ]

  - name: group_indicators
    description: Summary figures of each group of regions, from the counts of its regions.
    config: {meta: {key: [scenario, year, region]}}
    columns: [
      *scenario, *year, *group, *region_name, *parent, *parent_name, *population, *births, *deaths,
      *immigration, *emigration, *group_in, *group_out, *net_migration, *natural_growth,
      *migratory_growth, *total_growth, *birth_rate, *death_rate, *immigration_rate,
      *emigration_rate, *natural_growth_rate, *migratory_growth_rate, *total_growth_rate, *tfr,
      *mean_age_childbearing, *net_reproduction_rate, *infant_mortality, *e0_male, *e0_female, *e0,
      *e65_male, *e65_female, *e65, *emigration_index, *mean_age, *median_age, *sex_ratio,
      *share_foreign_born, *share_65_plus, *share_80_plus, *centenarians, *ageing_index,
      *young_dependency, *old_dependency, *total_dependency, *ageing_index_eurostat,
      *young_dependency_eurostat, *old_dependency_eurostat, *total_dependency_eurostat,
      *tfr_native, *tfr_foreign, *mean_age_childbearing_native, *mean_age_childbearing_foreign,
      *women_15_49, *population_85_plus, *share_85_plus
    ]

  - name: group_migration
    description: Migrants of each group of regions. Moves inside a group do not count.
    config: {meta: {key: [scenario, year, region, sex, birthplace, age, birth_year]}}
    columns: [
      *scenario, *year, *group, *region_name, *parent, *parent_name, *sex, *birthplace, *age,
      *birth_year, *immigration, *emigration, *group_in, *group_out
    ]

  - name: internal_migration
    description: Moves between each pair of regions.
    config: {meta: {key: [scenario, year, origin, destination, sex, birthplace]}}
    columns:
      - *scenario
      - *year
      - *origin
      - *destination
      - *sex
      - *birthplace
      - {name: moves, data_type: double, description: "Moves in the year, at all ages."}
    data_tests:
      - no_negative_or_null:
          name: internal_migration_no_negative_or_null
          description: No projected figure is negative or missing.
          arguments: {columns: [moves]}
