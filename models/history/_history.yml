models:
  - name: published_life_expectancy
    description: Life expectancy at birth as published, from one source for each year, area and sex.
  - name: closed_deaths
    description: Deaths and exposure by age, marked where they lie in an open age group.
  - name: graduated_death_rates
    description: Each year's death rates, leaning on a standard where deaths are few.
  - name: estimated_life_tables
    description: Each year's qx and ax from deaths and exposure, scaled to any published life expectancy.
  - name: pooled_mortality
    description: The table of a whole window's deaths, and the weight that a small population's own years get against it.
  - name: mortality_history
    description: The nation's smoothed life tables over each basis's window. The latest is the start table.
  - name: fertility_history
    description: Fertility rates by age over each basis's window, steadied where births are few.
  - name: sex_at_birth
    description: Each sex's share of births over the window.
  - name: window_calendars
    description: The age pattern and the mean level of each flow of migrants over the window.
  - name: window_flows
    description: Migrants and their rates by cohort, in each year of the migration window.
  - name: own_calendars
    description: Each area's own smoothed calendars, and the weight that its number of migrants gives them.
