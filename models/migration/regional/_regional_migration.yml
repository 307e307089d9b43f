models:
  - name: regional_immigration_shares
    description: Each region's share of the nation's immigrants, by sex, birthplace and cohort.
  - name: regional_emigration_patterns
    description: Each region's emigration index relative to the nation's, and its calendar.
  - name: departure_rates
    description: The rate of leaving each region for any other, with its three factors.
  - name: move_rates
    description: The rate of moving between each pair of regions, as a list by cohort.
  - name: cohort_weights
    description: The weights that turn moves by age into smoothed moves by cohort.
  - name: birthplace_of_leavers
    description: The factor on each birthplace's departures that a region's stocks imply, where no table gives them.
