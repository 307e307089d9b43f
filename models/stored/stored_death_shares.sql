{{ death_shares(ref('projected_regional_life_tables'), regional=true) }}
