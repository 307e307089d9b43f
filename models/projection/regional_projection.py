from cohortes.modelling.regional import Inputs, project_scenarios


def model(dbt, session):
    inputs = Inputs(
        runs=dbt.ref("runs"),
        areas=dbt.ref("areas"),
        base_population=dbt.ref("base_population"),
        national=dbt.ref("national_projection"),
        life_tables=dbt.ref("projected_regional_life_tables"),
        fertility=dbt.ref("projected_regional_fertility"),
        birth_shares=dbt.ref("projected_birth_shares"),
        immigration_shares=dbt.ref("regional_immigration_shares"),
        emigration_patterns=dbt.ref("regional_emigration_patterns"),
        move_rates=dbt.ref("move_rates"),
    )
    return project_scenarios(inputs)
