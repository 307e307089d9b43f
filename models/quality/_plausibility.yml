models:
  - name: screened_figures
    description: The indicators of each area in each scenario of this build, and the observed ones before its base year.
    config: &inline {materialized: ephemeral}
  - name: plausible_limits
    description: The range of each measure that the plausibility screen passes.
    config: *inline
  - name: implausible_levels
    description: The measures that leave their range, with the first year and the worst.
    config: *inline
  - name: implausible_jumps
    description: The measures whose first projected year breaks with the last observed ones.
    config: *inline
  - name: stated_components
    description: Which of fertility, mortality and migration each scenario states, by area, as hypotheses or schedules.
    config: *inline
  - name: plausibility_findings
    description: The findings that are told, each traced to a component and to what the scenario states on it.
    config: *inline
  - name: plausibility_notes
    description: The plausibility screen's warnings, each with its figure, first year and likely cause.
    config: *inline
