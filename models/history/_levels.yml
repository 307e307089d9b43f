models:
  - name: assumed_areas
    description: The areas that some hypothesis is about, with the fitted areas that make them up.
  - name: observed_levels
    description: Every parameter of a hypothesis as it was observed, latest and usual.
  - name: observed_migration_levels
    description: The migration rows of `observed_levels`.
  - name: base_population
    description: The stocks that each basis starts from.
