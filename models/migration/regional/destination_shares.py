from cohortes.modelling.destinations import Inputs, destination_shares


def model(dbt, session):
    inputs = Inputs(
        moves=dbt.ref("observed_moves"),
        window_years=dbt.ref("window_years"),
        departure_rates=dbt.ref("departure_rates"),
        cohort_weights=dbt.ref("cohort_weights"),
        areas=dbt.ref("areas"),
    )
    return destination_shares(inputs)
