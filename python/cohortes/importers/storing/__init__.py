"""Merging imported rows into a dataset folder."""
