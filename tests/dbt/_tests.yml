data_tests:
  - name: hypotheses_are_met
    description: Each year's fertility, life expectancy and migration are what the hypotheses ask for.
  - name: arrivals_equal_departures
    description: Everybody who leaves a region arrives in another, and the matrix of moves agrees.
  - name: regional_hypotheses_are_met
    description: Each region and group has the figures that its own hypotheses set.
