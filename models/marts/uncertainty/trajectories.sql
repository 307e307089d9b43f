{{ single_trajectories(ref('national_simulation'), year_keys(regional=false), [
    'population', 'population_0_15', 'population_16_64', 'population_65_plus', 'population_80_plus',
    'share_65_plus', 'old_dependency', 'births', 'deaths', 'net_migration', 'tfr', 'e0_female', 'e0_male'
]) }}
