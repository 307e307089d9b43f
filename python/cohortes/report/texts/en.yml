locale: en-GB

numbers:
  separators: ".,"  # decimal, then thousands
  percent: "{value}%"
  units: "{value}"
  units_of_people: "{value} people"
  millions: "{value}\_million"
  millions_of_people: "{value}\_million people"

scales:
  units: "{unit}"
  thousands: "{unit}, in thousands"
  millions: "{unit}, in millions"

opening:
  title: "{nation}: population projection {base_year}–{horizon}"
  kicker: "Population projection {base_year}–{horizon} · scenario “{scenario}”"
  population: "Population in {year}"
  peak: Peak year
  peak_later: "{year} or later"
  still_growing: Highest in the last year projected
  older: "Aged 65 and over in {year}"
  against: "{value} in {year}"
  migration: "Net migration, {base_year}–{last_year}"
  natural: "Births less deaths: {value}"
  builtin: >-
    These results rest on the built-in dataset: rounded summary figures from INE, Eurostat and the
    Human Mortality and Fertility Databases. The detail by age, birthplace and province is
    estimated, so do not quote it as official.
  sources: "Starts from the population on 1 January {year}. Source tables behind it: {count}."
  folders: "Data folders: {folders}."
  see_quality: See the sources.
  no_script: The charts need JavaScript, which is switched off in this viewer.
  method: >-
    A projection shows what follows from its hypotheses. Populations are dated 1 January; flows and
    rates are those of the calendar year, so they end one year earlier.
  built: "Computed by the cohort-component method with cohortes {version} on {date}."
  see_warnings: See all the warnings.

sections:
  population: Population
  ageing: Ageing
  growth: Growth
  fertility: Fertility
  mortality: Mortality
  migration: Migration
  regions: Regions
  hypotheses: Hypotheses
  accuracy: Accuracy
  quality: Data quality
  editions: What changed
  published: Other projections

findings:
  headline: "{nation} would have {people} in {horizon}"
  grows: "The population grows by {change}, from {start} in {base_year}."
  shrinks: "The population shrinks by {change}, from {start} in {base_year}."
  peak: "It peaks at {people} in {year}."
  plateau: "It peaks in {year}, and ends within 1% of that peak."
  peak_at_start: It is never again as large as at the start.
  peak_at_end: It is at its largest when the projection ends.
  drivers: "Over these years {natural}, and {migration}."
  more_births: "births outnumber deaths by {people}"
  more_deaths: "deaths outnumber births by {people}"
  gain: "migration adds {people}"
  loss: "migration takes away {people}"
  no_migration: migration adds nobody
  span_interval: "80% interval: {low} to {high}"
  span_scenarios: "Scenarios: {low} to {high}"
  span_none: This scenario has no interval
  interval: >-
    In 80% of the simulated futures the population of {horizon} lies between {low} and
    {high}, and in 95% between {lowest} and {highest}.
  interval_caveat: These ranges take the hypotheses to be right on average, so the real uncertainty is greater.
  scenario_range: "The {count} scenarios end between {low} (“{lowest}”) and {high} (“{highest}”)."
  ageing: >-
    The median age goes from {median_age_start} in {base_year} to {median_age_end} in {horizon}. For
    every 100 people aged 16 to 64 there are then {old_dependency_end} aged 65 and over, against
    {old_dependency_start} at the start.
  deficit: There are more deaths than births in every projected year, so any growth comes from migration.
  deficits: "There are more deaths than births in {years}."
  no_deficit: In no projected year are there more deaths than births.
  fertility: >-
    Women have {tfr_start} children each at the rates of {base_year}, and {tfr_end} at those of
    {last_year}. Their mean age at childbearing goes from {mean_age_childbearing_start} to
    {mean_age_childbearing_end}.
  mortality: >-
    Between {base_year} and {last_year}, life expectancy at birth goes from {e0_female_start} to
    {e0_female_end} years for women, and from {e0_male_start} to {e0_male_end} for men.
  migration: "Net migration goes from {start} in {base_year} to {end} in {last_year}."
  foreign_born: >-
    The foreign-born are {share_foreign_born_start}% of the population at the start, and
    {share_foreign_born_end}% in {horizon}.
  regions: >-
    Between {start} and {end} the population grows in {growing} of the {count} regions, in the
    scenario “{regional_scenario}”. The change runs from {low} ({lowest}) to {high} ({highest}).
  hypotheses: >-
    The scenario “{scenario}” rests on what follows.
  accuracy: >-
    Scenarios that start in the past can be checked against what happened: {ahead}, their total
    population was off by {mean} on average, and by {worst} at worst.
  year_ahead: one year ahead
  years_ahead: "{years} years ahead"
  quality: >-
    The history is fitted to all the source tables at once. They do not always agree: the fit is
    never more than {misfit} away from any of them, and is furthest from {source}.
  quality_exact: The history is fitted to all the source tables at once, and meets each to within 0.01%.
  range_by_start: >-
    The {count} scenarios that start in {start} end between {low} (“{lowest}”) and {high} (“{highest}”)
    in {end}.
  above: "In {year} it has {gap} more than the {old} of “{previous}”, which started in {start}."
  below: "In {year} it has {gap} fewer than the {old} of “{previous}”, which started in {start}."
  same: "In {year} it has the same {old} as “{previous}”, which started in {start}."
  revision_causes: >-
    The gap is made of the population of {base_year} ({start}), and from then on of {births},
    {deaths} and {migration}.
  births_add: "more births ({people})"
  births_take: "fewer births ({people})"
  deaths_add: "fewer deaths ({people})"
  deaths_take: "more deaths ({people})"
  migration_add: "higher net migration ({people})"
  migration_take: "lower net migration ({people})"
  published: >-
    Of the latest projections that others have published, those for {year} run from {low} ({lowest}) to {high}
    ({highest}). This scenario gives {own}.
  published_one: "For {year}, {lowest} has {low}, and this scenario {own}."

indicators:
  population: Population
  change: "Population change since {year}"
  births: Births
  deaths: Deaths
  immigration: Immigration
  emigration: Emigration
  net_migration: Net migration
  natural_growth: Births less deaths
  total_growth: Total growth
  natural_growth_rate: Natural growth
  migratory_growth_rate: Growth by migration
  tfr: Total fertility rate
  mean_age_childbearing: Mean age at childbearing
  e0_female: Women's life expectancy
  e0_male: Men's life expectancy
  e65_female: Women's life expectancy at 65
  e65_male: Men's life expectancy at 65
  median_age: Median age
  share_65_plus: Aged 65 and over
  share_80_plus: Aged 80 and over
  share_foreign_born: Foreign-born
  ageing_index: Ageing index
  young_dependency: Young-age dependency
  old_dependency: Old-age dependency
  total_dependency: Total dependency

units:
  people: People on 1 January
  people_a_year: People a year
  people_by_age: People of each age
  people_by_age_group: People in each five-year age group
  children: Children per woman
  years: Years
  percent: Percent of the population
  percent_change: Percent
  per_1000: Per 1,000 inhabitants
  per_100_young: People aged 65 and over per 100 aged 0 to 15
  per_100_working: Per 100 people aged 16 to 64

charts:
  scenarios: "{indicator}, observed and by scenario"
  published: "{indicator}, against published projections"
  older: The older population
  dependency: "Dependency: under 16, and 65 and over"
  components: Components of growth
  natural: Births and deaths
  tfr: Total fertility rate
  curves: "Fertility by age: {mothers}"
  curves_unit: Births per 1,000 women
  mothers_age: Mother's age
  e0: Life expectancy at birth
  e65: Life expectancy at 65
  migrants: Migration to and from abroad
  foreign_born: The foreign-born population
  pyramid: "Population by age and sex in {year} ({scenario})"
  pyramid_hover: "{group}<br>Age {age}: {people}"
  age: Age
  map: "{year}: {indicator}"
  boundaries: "Boundaries, redrawn from: {credit}."
  region_pyramid: "{region}: population in {year}"
  flows: "{region}: main migration flows in {year}"
  flows_unit: People, by where they come from or go to
  arrivals: Arrivals
  departures: Departures
  abroad: Abroad
  errors: "{indicator}: the error of each backtest"
  errors_unit: Projected less observed, in percent. Coloured by the scenario that each descends from
  mean_errors: "{indicator}: mean absolute error"
  mean_errors_unit: Percent. Each line averages a scenario and those based on it
  observed: Observed
  projected: Projected
  interval: "{level}% interval"
  range: "{low} to {high}"
  scenario: "scenario “{scenario}”"
  estimated: detail estimated from summary figures
  bands: Bands are 80% intervals
  editions: "{indicator}, now and before"
  past: Past projections against what was counted
  past_note: A ring marks each one's first figure, and dots are the published years
  qx: "Probability of dying by age: {sex}"
  qx_unit: Deaths within a year per 1,000 who reach the age (qx). Logarithmic scale
  calendar_immigration: The ages of immigrants
  calendar_immigration_unit: Percent of each group's immigrants
  calendar_emigration: Emigration by age
  calendar_emigration_unit: Each age's rate, in percent of the sum of the group's rates
  age_reached: Age reached in the year
  net_migration: Net migration
  estimate: Estimated
  gross_estimated: >-
    The data do not give both arrivals and departures, so only their difference is drawn. The two flows in
    the warehouse, and their ages, are estimates.

controls:
  indicator: Indicator
  year: Year
  play: Play through the years
  overlay: Compare with
  nothing: Nothing
  other_scenario: Another scenario, same year
  other_year: Another year
  mothers: Mothers
  save: Save as
  choose_on_map: Choose a region on the map or in the table to see it below.
  choose_in_table: Choose a region in the table to see it below.
  editions: Editions
  latest_editions: Each publisher's latest
  all_editions: All

tables:
  scenarios: Where each scenario ends
  scenario: Scenario
  period: Period
  population: Population
  change: Change
  peak: Peak year
  older: Aged 65+
  tfr: Children per woman
  regions: "The regions in {year}"
  region: Region
  parameter: Parameter
  group: Group
  values: Values
  source: Source
  assumed: Includes figures that are assumed, not published
  no_hypotheses: It has no hypotheses of its own.
  settings: "Settings:"
  differs: "What “{scenario}” changes in “{parent}”"
  outturns: Population in the last year that can be checked
  error: Error
  misplaced: Misplaced
  years_ahead: Years ahead
  year: Year
  projected: Projected
  observed: Observed
  outturns_note: >-
    “Misplaced” adds up the errors by sex and single age without their signs, so they cannot cancel out.
  sources: Source tables
  series: Series
  years: Years
  misfit: Largest misfit
  warnings: Warnings
  notes: "What was estimated, and the fallbacks taken ({count})"
  editions: "“{scenario}”, and in grey its difference from “{previous}”"
  projection: Projection
  past_note: Part of an error is no miss, where a later census revised the population that it started from.
  outlined: "{shown} of {count} figures"
  schedule: "By age, for {years}"
  region_count: "{count} regions"
  interpolated: The years between two figures are interpolated.

people:
  male: Men
  female: Women
  all_all: Everyone
  all_native: Native-born
  all_foreign: Foreign-born
  male_all: Men
  male_native: Native-born men
  male_foreign: Foreign-born men
  female_all: Women
  female_native: Native-born women
  female_foreign: Foreign-born women

mothers:
  all: All women
  native: Native-born women
  foreign: Foreign-born women

operations:
  set: ""
  add: "Add:"
  multiply: "Multiply by:"
  shock: "That year alone:"

parameters:
  tfr: Children per woman
  mean_age_childbearing: Mean age at childbearing
  native_share_of_births: Share of foreign mothers' children counted as native
  life_expectancy: Life expectancy at birth
  immigration: Immigrants a year
  immigration_male_share: Men's share of immigrants
  emigration: Emigrants a year
  net_migration: Net migration a year
  emigration_index: Emigration index
  emigration_male_share: Men's share of emigrants
  male_share_of_births: Boys' share of births
  net_internal_migration: Net migration from other regions a year

series:
  population: Population
  births: Births
  fertility_rates: Fertility rates
  deaths: Deaths
  life_tables: Life tables
  life_expectancy: Life expectancy
  immigration: Immigration
  emigration: Emigration
  net_migration: Net migration
  internal_migration: Internal migration
  origin_population: Population of the zones of origin
  origin_immigration: Immigration by origin
  tfr: Total fertility rate
  growth: Growth
  sex_ratio: Sex ratio
  old_ages: Old ages
  centenarians: Centenarians
  trajectories: Trajectories
  naturalisation: Naturalisation

methods:
  scheduled: Given by age, as a schedule.
  level_stated: The hypotheses set or change the level.
  fertility_constant: Starts from the last observed rates by age, with no trend (constant).
  fertility_beta: A Beta curve moves the rates to the mean age of the hypotheses (beta).
  fertility_log_trend: Each age's rate follows its past trend, which slows with time (log_trend).
  fertility_anchored_log_trend: >-
    Each age's rate goes on from its last value along its past trend, which slows with time
    (anchored_log_trend).
  fertility_replacement: The last observed rates, scaled so that each generation replaces itself (replacement).
  fertility_pooled: Total fertility moves as it has in other countries at the same level (pooled).
  mortality_constant: Starts from the last life table, with no trend (constant).
  mortality_log_linear: Each age's risk of dying goes on changing at its past pace (log_linear).
  mortality_pooled: Life expectancy rises as it has in other countries at the same level (pooled).
  ages_model_table: "The last life table is mixed with a model table of the family {family} (model_table)."
  ages_standard: Each age's risk of dying falls as in a standard pattern of decline.
  ages_scaled: The risks of dying of the last life table are scaled alike at all ages.
  mortality_smoothed: Deaths are few, so several years are pooled and smoothed.
  migration_pooled: Net migration returns toward a long-run rate, as it has in other countries (pooled).
  immigration_observed: Immigration starts from its latest number (flows).
  immigration_origin_rates: Immigration is a rate on the population of each zone of origin (origin_rates).
  immigration_scheduled: Immigration is given by age, as a schedule.
  emigration_observed: Emigration starts from its latest rates by age.
  emigration_scheduled: Emigration is given by age, as a schedule.
  bottom_up: The other regions keep their rates, and the nation is the sum of its regions (bottom_up).
  top_down: The nation keeps its figures, and the other regions give way (top_down).

components:
  fertility_rate: Fertility rates
  death_rate: Death rates
  qx: Probabilities of dying
  immigration: Immigrants a year
  emigration: Emigrants a year
  emigration_rate: Emigration rates
  net_migration: Net migration a year
  naturalisation_rate: Naturalisation rates

nationalities:
  # They replace the texts of those names where the two groups are nationalities, not birthplaces.
  findings.foreign_born: >-
    Foreigners are {share_foreign_born_start}% of the population at the start, and
    {share_foreign_born_end}% in {horizon}.
  indicators.share_foreign_born: Foreigners
  charts.foreign_born: The foreign population
  people.all_native: Nationals
  people.all_foreign: Foreigners
  people.male_native: Men, nationals
  people.male_foreign: Men, foreigners
  people.female_native: Women, nationals
  people.female_foreign: Women, foreigners
  mothers.native: Nationals
  mothers.foreign: Foreigners

# Translations of the built-in dataset's own words, which are in English.
descriptions: {}
