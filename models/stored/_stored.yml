# The largest regional marts restate the same few figures, so they are views, and these tables hold
# the figures once. They are in the warehouse's internal schema: read the marts, not these.
models:
  - name: stored_starting_stocks
    description: Each region's published stocks and base populations, behind `regional_population`.
  - name: stored_life_tables
    description: The figures of `regional_life_tables` that do not follow from others in the same row.
  - name: stored_observed_cohorts
    description: The fitted stocks and flows of each region's cohorts, behind `regional_cohort_flows`.
  - name: stored_projected_cohorts
    description: The projected stocks, rates and arrivals of each region's cohorts, behind `regional_cohort_flows`.
  - name: stored_observed_events
    description: The fitted events of each region by age, behind its births, deaths and migration.
  - name: stored_death_shares
    description: The share of a cohort's projected deaths that come before its birthday, behind `regional_deaths`.
  - name: stored_moves_within_groups
    description: Moves that stay inside a group, observed by age and projected by cohort, behind `group_migration`.
  - name: stored_destination_shares
    description: Each destination's share of those who leave a region, as a list by cohort.
  - name: stored_departure_rates
    description: The rate of leaving a region for any other, behind `internal_migration_rates`.
