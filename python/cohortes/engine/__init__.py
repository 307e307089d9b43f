"""The parts of the method that iterate over arrays. NumPy only: no dbt, DuckDB or pandas."""
