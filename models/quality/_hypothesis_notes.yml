models:
  - name: hypothesis_notes
    description: Notes on hypotheses that act otherwise than their author is likely to expect.
  - name: far_hypothesis_notes
    description: Warnings of hypotheses that lead wildly far from the last observed value.
  - name: migration_notes
    description: Notes on what gave way, or was assumed, for a scenario's migration to be met.
  - name: regional_schedule_notes
    description: Warnings of regional schedules that gave way to the nation's figures.
