models:
  - name: mortality_notes
    description: What was done to the observed life tables, and where a published life expectancy disagrees with them.
  - name: scenario_notes
    description: Where a national projection departs from the method.
  - name: regional_notes
    description: The fallbacks that regions needed, and consistency factors that are large.
  - name: consistency_notes
    description: A warning for each component whose consistency factors are large.
