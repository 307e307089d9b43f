from cohortes.modelling.national import project_scenarios, read_inputs


def model(dbt, session):
    inputs = read_inputs(
        runs=dbt.ref("runs"),
        base_population=dbt.ref("base_population"),
        life_tables=dbt.ref("projected_life_tables"),
        fertility=dbt.ref("projected_fertility"),
        birth_shares=dbt.ref("projected_birth_shares"),
        immigration=dbt.ref("projected_immigration"),
        emigration=dbt.ref("emigration_targets"),
        calendars=dbt.ref("window_calendars"),
        paths=dbt.ref("hypothesis_paths"),
        schedules=dbt.ref("projected_schedules"),
    )
    return project_scenarios(inputs)
