from cohortes.modelling import regional
from cohortes.modelling.simulation import simulate_regions


def model(dbt, session):
    inputs = regional.Inputs(
        runs=dbt.ref("simulated_runs"),
        areas=dbt.ref("areas"),
        base_population=dbt.ref("base_population"),
        national=dbt.ref("projected_cohorts"),
        life_tables=dbt.ref("projected_regional_life_tables"),
        fertility=dbt.ref("projected_regional_fertility"),
        birth_shares=dbt.ref("projected_birth_shares"),
        immigration_shares=dbt.ref("regional_immigration_shares"),
        emigration_patterns=dbt.ref("regional_emigration_patterns"),
        departure_rates=dbt.ref("departure_rates"),
        destination_shares=dbt.ref("destination_shares"),
    )
    return simulate_regions(
        inputs,
        dbt.ref("regional_projection"),
        dbt.ref("uncertainty_parameters"),
        dbt.ref("life_tables"),
    )
