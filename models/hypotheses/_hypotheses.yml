# From a row of hypotheses.csv to a yearly figure, in ten steps.
#
#   group   who a figure is about: an area, a sex and a birthplace, each of which may be everybody
#   point   one row, for one group that it covers
#   path    a parameter of a group through the years
#   depth   how many generations back a row was written: 0 in the scenario itself
#   family  parameters that say one thing in different ways, so that setting one replaces the others
models:
  - name: inherited_hypotheses
    description: The rows that reach each scenario from itself, its ancestors and its pooled methods.
  - name: hypothesis_groups
    description: Each group that can have a path, with its start value, default value and weight.
  - name: hypothesis_points
    description: The rows that nothing nearer replaces, once for each group that they cover.
  - name: hypothesis_changes
    description: Each `add` and `multiply` as a broken line, in the order in which they apply.
  - name: hypothesis_lines
    description: The broken line of each path that is `set`, after the changes that move it.
  - name: hypothesis_years
    description: Every path year by year, with a column for each operation.
  - name: hypothesis_breadths
    description: The yearly paths, with whether they bind both sexes and both birthplaces together.
  - name: merged_hypotheses
    description: The yearly paths, with birthplaces merged for the scenarios that have none.
  - name: hypothesis_targets
    description: The yearly paths of the nation and the regions, with those that bind marked and checked.
  - name: hypothesis_paths
    description: The nation's yearly paths for the groups that the recurrence carries.
  - name: regional_targets
    description: What the regional recurrence must meet, for each area with hypotheses of its own.
