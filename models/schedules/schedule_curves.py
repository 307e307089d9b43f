from cohortes.modelling.schedules import by_single_age


def model(dbt, session):
    return by_single_age(dbt.ref("written_curves"))
