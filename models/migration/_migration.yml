models:
  - name: immigration_by_origin
    description: Immigrants by cohort where each world zone keeps sending the same share of its people.
  - name: migration_by_method
    description: The yearly flows that schedules and origin rates give before any hypothesis.
  - name: stated_flows
    description: The paths of immigration, emigration and net migration, with the method's figures as defaults.
  - name: stated_totals
    description: Immigration, emigration and net migration side by side, each as its own hypotheses state it.
  - name: migration_totals
    description: Immigrants and emigrants by year and birthplace, with any net hypothesis met.
  - name: immigration_totals
    description: Immigrants by year, sex and birthplace.
  - name: projected_immigration
    description: Immigrants by cohort.
  - name: emigration_targets
    description: The emigrants or the emigration index that the recurrence must meet.
