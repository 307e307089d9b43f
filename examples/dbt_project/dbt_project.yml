# An ordinary dbt project that installs cohortes. Run `dbt deps && dbt build` here.
name: schools
version: "1.0.0"
profile: schools

flags:
  send_anonymous_usage_stats: false
  # Lets this project have models with the same names as those of cohortes, such as `scenarios`.
  require_ref_searches_node_package_before_root: true

vars:
  # The input tables of cohortes that this project supplies, each with the model or seed that has it.
  cohortes_inputs:
    scenarios: scenarios
    hypotheses: fertility_hypotheses
