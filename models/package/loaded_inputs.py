from cohortes.modelling.package import load_inputs


def model(dbt, session):
    return load_inputs(session, dbt.ref("given_inputs"))
