from cohortes.modelling.simulation import Inputs, simulate_nation


def model(dbt, session):
    inputs = Inputs(
        runs=dbt.ref("simulated_runs"),
        parameters=dbt.ref("uncertainty_parameters"),
        base_population=dbt.ref("base_population"),
        national=dbt.ref("projected_cohorts"),
        life_tables=dbt.ref("life_tables"),
        birth_shares=dbt.ref("projected_birth_shares"),
    )
    return simulate_nation(inputs)
