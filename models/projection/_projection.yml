# `inputs` tell `cohortes lineage` where the columns of these Python models come from.
anchors:
  - &national_stocks
    meta:
      inputs: [
        base_population.population, projected_life_tables.mortality_rate, projected_fertility.rate,
        projected_birth_shares.share, projected_immigration.immigration, window_calendars.calendar,
        emigration_targets.emigrants, emigration_targets.emigration_index, emigration_targets.pooled_index,
        projected_schedules.mortality_rate, projected_schedules.emigration_calendar,
        projected_schedules.naturalisation_rate, projected_schedules.fertility_correction
      ]
  - &national_fertility {meta: {inputs: [projected_fertility.rate, hypothesis_paths.joint_value, projected_schedules.fertility_correction]}}
  - &regional_stocks
    meta:
      inputs: [
        base_population.population, national_projection.population_end, projected_birth_shares.share,
        projected_regional_life_tables.mortality_rate, projected_regional_fertility.rate,
        departure_rates.departure_rate, destination_shares.destination_shares,
        regional_immigration_shares.share, regional_emigration_patterns.differential,
        regional_emigration_patterns.calendar, regional_targets.baseline_factor, regional_targets.addend,
        regional_schedules.mortality_rate, regional_schedules.fertility_rate, regional_schedules.emigrants,
        regional_schedules.emigration_rate, regional_schedules.immigration, regional_schedules.naturalisation_rate
      ]

models:
  - name: national_projection
    description: The national recurrence, by scenario, year, sex, birthplace and cohort.
    columns: &national_columns
      - {name: population_start, config: *national_stocks}
      - {name: population_end, config: *national_stocks}
      - {name: emigration_rate, config: *national_stocks}
      - {name: immigration, config: {meta: {inputs: [projected_immigration.immigration]}}}
      - {name: mortality_rate, config: {meta: {inputs: [projected_life_tables.mortality_rate, projected_schedules.mortality_rate]}}}
      - {name: naturalisation_rate, config: {meta: {inputs: [projected_schedules.naturalisation_rate]}}}
      - {name: transfers, config: *national_stocks}
      - {name: displaced_emigrants, config: *national_stocks}
      - {name: fertility_rate, config: *national_fertility}
      - name: fertility_rate_at_end_age
        description: The rate by age, at the age that the cohort has on 31 December.
        config: *national_fertility

  - name: regional_projection
    description: The regional recurrence. Its rates include the consistency factors, so all depend on the stocks.
    columns:
      - {name: population_start, config: *regional_stocks}
      - {name: population_end, config: *regional_stocks}
      - {name: internal_in, config: *regional_stocks}
      - {name: internal_out, config: *regional_stocks}
      - {name: mortality_rate, config: *regional_stocks}
      - {name: emigration_rate, config: *regional_stocks}
      - {name: fertility_rate, config: *regional_stocks}
      - {name: mortality_factor, config: *regional_stocks}
      - {name: emigration_factor, config: *regional_stocks}
      - {name: fertility_factor, config: *regional_stocks}
      - name: immigration
        config: {meta: {inputs: [national_projection.immigration, regional_immigration_shares.share, regional_targets.addend, regional_schedules.immigration]}}
      - {name: naturalisation_rate, config: *regional_stocks}
      - {name: transfers, config: *regional_stocks}
      - {name: fertility_rate_at_end_age, config: *regional_stocks}
      - {name: qx_at_end_age, config: *regional_stocks}
      - {name: ax_at_end_age, config: *regional_stocks}
      - {name: attraction, config: *regional_stocks}
      - {name: moves_within_group, config: *regional_stocks}

  - name: bottom_up_runs
    description: The scenarios whose nation is the sum of its regions.
  - name: summed_regions
    description: The nation as the sum of its regions, for those scenarios.
  - name: bottom_up_projection
    description: The national recurrence of those scenarios, from their regional horizon on.
    config: {tags: [regional]}
    columns: *national_columns
  - name: projected_cohorts
    description: The nation as it is published, from its own recurrence or from its regions.
