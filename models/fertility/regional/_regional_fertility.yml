models:
  - name: regional_fertility_summaries
    description: The level, median age and spread of fertility in each region and in the nation, in each year of the window.
  - name: regional_start_fertility
    description: The last observed rates of each region and of the nation, smoothed along age.
  - name: regional_fertility_paths
    description: The level, median age and spread in each projected year.
  - name: gompertz_curves
    description: The cumulated curve with that median and spread, by the relational Gompertz model.
  - name: regional_fertility_shapes
    description: Each age's share of the TFR in each projected year.
  - name: projected_regional_fertility
    description: Regional fertility rates by age, before the consistency factors.
