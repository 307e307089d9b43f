# These exist only for a project that installs cohortes as a package and brings its own data.
anchors:
  - &with_own_data
    enabled: "{{ ((var('cohortes_inputs', none) or var('cohortes_data', none)) is not none) | as_bool }}"

models:
  - name: given_inputs
    description: Each input table, with the project's own table and the dataset folders that the vars name.
    config: *with_own_data
  - name: loaded_inputs
    description: >-
      Reads, layers and checks the project's data as `cohortes build` does, and puts them in the place of the
      built-in seeds. Its rows are the warnings and notes about them.
    config: *with_own_data
