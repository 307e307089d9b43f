from cohortes.modelling.estimating import estimate_flows


def model(dbt, session):
    return estimate_flows(
        plan=dbt.ref("flow_estimates"),
        source_rows=dbt.ref("source_rows"),
        areas=dbt.ref("areas"),
        stocks=dbt.ref("stocks"),
        life_tables=dbt.ref("published_life_tables"),
        fitted={
            "births": dbt.ref("fitted_births"),
            "deaths": dbt.ref("fitted_deaths"),
            "immigration": dbt.ref("fitted_immigration"),
            "emigration": dbt.ref("fitted_emigration"),
        },
    )
