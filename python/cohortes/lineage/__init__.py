"""Tracing a column back through the dbt models to the dataset."""
