"""Bringing a warehouse up to date with a dataset: what is stale, and running dbt on it."""
