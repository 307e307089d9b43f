from cohortes.modelling.regional import Inputs
from cohortes.modelling.regional_assumptions import OwnAssumptions
from cohortes.modelling.regional_projection import project_scenarios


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
        departure_rates=dbt.ref("departure_rates"),
        destination_shares=dbt.ref("destination_shares"),
    )
    own = OwnAssumptions(
        targets=dbt.ref("regional_targets"),
        schedules=dbt.ref("regional_schedules"),
        calendars=dbt.ref("window_calendars"),
    )
    return project_scenarios(inputs, own)
