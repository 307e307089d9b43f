models:
  - name: areas
    description: The nation, its groups and its regions, each with its members and their positions on the grid.
  - name: model_life_tables
    description: The dataset's model life tables, closed at 100.
  - name: published_life_tables
    description: One published life table for each year, area and sex, closed at 100.
  - name: published_series
    description: Every observed series in one table, with its ages folded into the grid.
