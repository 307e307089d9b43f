# From the rows of schedules.csv to rates and flows by cohort. A curve is one year's values along age.
models:
  - name: inherited_schedules
    description: Every cell that a scenario's own and inherited schedules cover.
  - name: schedules_in_force
    description: For each subject, area, sex and birthplace of a scenario, the nearest schedule that covers it.
  - name: written_curves
    description: The rows of the schedules in force, gathered into curves.
  - name: schedule_curves
    description: Each written curve by single age, with its age groups split smoothly.
    columns:
      - {name: by_age, config: {meta: {inputs: [written_curves.figures]}}}
  - name: scheduled_years
    description: The curves of every projected year, interpolated between the written ones.
  - name: schedule_shares
    description: Each cell's share of a count that a schedule gives for several cells together.
  - name: scheduled_cells
    description: The schedules by year, area, sex, birthplace and age, and by cohort.
  - name: scheduled_fertility
    description: Fertility schedules by age, with the correction that restores written cohorts.
  - name: scheduled_mortality
    description: Mortality schedules by birthplace and for both together, with their death rates.
  - name: scheduled_life_tables
    description: The life tables and cohort death rates that mortality schedules amount to.
  - name: scheduled_levels
    description: The TFR, e0 and flows of the schedules' first year, which hypotheses on the level start from.
  - name: projected_schedules
    description: What the national recurrence takes straight from the schedules, by cohort.
  - name: regional_schedules
    description: What the regional recurrence takes from the schedules, by cohort.
