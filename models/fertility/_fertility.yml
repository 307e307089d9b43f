models:
  - name: fertility_by_level
    description: The last observed fertility rates, held in every year.
  - name: fertility_by_replacement
    description: The last observed age pattern, at the level where each woman leaves one daughter.
  - name: fertility_by_method
    description: Each scenario's fertility rates before its hypotheses, from a schedule or its method.
  - name: projected_fertility
    description: Fertility rates by age, reshaped and rescaled to meet the hypotheses.
  - name: projected_birth_shares
    description: How each group of mothers' children split by sex and by the group that they join.
