models:
  - name: regional_immigration_shares
    description: Each region's share of the nation's immigrants, by sex, birthplace and cohort.
  - name: regional_emigration_patterns
    description: Each region's emigration index relative to the nation's, and its calendar.
  - name: departure_rates
    description: The rate of leaving each region for any other, with its three factors.
  - name: destination_shares
    description: Where those who leave each region go. It is constant in time, and the same for a basis.
    columns:
      - name: destination_shares
        description: The destination's share of the leavers, as a list by cohort.
        config: {meta: {inputs: [observed_moves.by_age, cohort_weights.weight, departure_rates.own_weight]}}
  - name: cohort_weights
    description: The weights that turn moves by age into smoothed moves by cohort.
  - name: birthplace_of_leavers
    description: The factor on each birthplace's departures that a region's stocks imply, where no table gives them.
