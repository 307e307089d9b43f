anchors:
  - &inline {materialized: ephemeral}
  - &national
    meta:
      inputs: [
        base_population.population, projected_cohorts.immigration, projected_cohorts.emigration_rate,
        projected_cohorts.fertility_rate_at_end_age, projected_cohorts.fertility_rate,
        projected_cohorts.mortality_rate, projected_cohorts.naturalisation_rate, life_tables.qx,
        life_tables.ax, projected_birth_shares.share, uncertainty_parameters.value,
        simulated_runs.trajectories, simulated_runs.random_seed
      ]
  - &regional
    meta:
      inputs: [
        base_population.population, projected_cohorts.immigration, projected_cohorts.emigration_rate,
        projected_cohorts.fertility_rate_at_end_age, projected_cohorts.fertility_rate,
        projected_cohorts.mortality_rate, projected_cohorts.naturalisation_rate, life_tables.qx,
        life_tables.ax, projected_birth_shares.share, uncertainty_parameters.value,
        simulated_runs.regional_trajectories, simulated_runs.random_seed, regional_projection.immigration,
        regional_projection.mortality_rate, regional_projection.emigration_rate,
        regional_projection.fertility_rate, departure_rates.departure_rate, destination_shares.destination_shares
      ]

models:
  - name: simulated_runs
    description: The scenarios of this build that ask for trajectories.
  - name: drivers
    description: The quantities whose variation is estimated from a scenario's own past.
    config: *inline
  - name: driver_history
    description: The past of each driver that a scenario may use, in segments between breaks.
    config: *inline
  - name: driver_shocks
    description: Each driver's fitted AR(1), and the yearly shocks that it leaves.
    config: *inline
  - name: driver_estimates
    description: The standard deviations, persistences and correlations that history gives.
  - name: pooled_walks
    description: The walks that other countries' errors give, with the size of their shocks suited to each scenario.
    config: *inline
  - name: model_parameters
    description: Every parameter of a scenario's simulation, before its hypotheses.
    config: *inline
  - name: uncertainty_hypotheses
    description: The hypotheses in force that override an estimate or a default.
    config: *inline
  - name: uncertainty_notes
    description: Defaults that stood in for estimates, and impossible trajectories.
    config: *inline

  - name: national_simulation
    description: Quantiles of each indicator and year over the nation's trajectories.
    columns:
      - {name: median, description: The 50th percentile., config: *national}
      - {name: lower_80, description: The 10th., config: *national}
      - {name: upper_80, description: The 90th., config: *national}
      - {name: lower_95, description: The 2.5th., config: *national}
      - {name: upper_95, description: The 97.5th., config: *national}
      - {name: impossible, description: The scenario's trajectories that were left out., config: *national}
      - {name: by_trajectory, description: The values of the trajectories that are stored., config: *national}

  - name: regional_simulation
    description: The same for each region and group of regions.
    config: {tags: [regional]}
    columns:
      - {name: median, description: The 50th percentile., config: *regional}
      - {name: lower_80, description: The 10th., config: *regional}
      - {name: upper_80, description: The 90th., config: *regional}
      - {name: lower_95, description: The 2.5th., config: *regional}
      - {name: upper_95, description: The 97.5th., config: *regional}
      - {name: impossible, description: The scenario's trajectories that were left out., config: *regional}
      - {name: by_trajectory, description: The values of the trajectories that are stored., config: *regional}
