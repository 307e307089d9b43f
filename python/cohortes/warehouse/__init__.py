"""The warehouse file: building it with dbt, and reading, exporting and publishing its tables."""
