models:
  - name: scenario_lineage
    description: Each scenario with its ancestors, and the base year and horizon that it inherits.
  - name: resolved_settings
    description: Every setting of every scenario, after inheritance and defaults.
  - name: chosen_methods
    description: The oldest ancestor that has each scenario's method for a component.
  - name: regional_horizons
    description: Each scenario's regional horizon, its own or inherited.
  - name: runs
    description: The scenarios to project in this build. Those that see the same history share a `basis`.
  - name: window_years
    description: The past years that each basis draws on, by series and scope.
