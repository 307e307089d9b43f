with figures as (
    {{ single_trajectories(
        ref('regional_simulation'), year_keys(regional=true), ['population', 'share_65_plus', 'old_dependency']
    ) }}
)

select * from ({{ with_region_names('figures') }}) as named
