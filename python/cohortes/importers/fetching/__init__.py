"""Downloading and importing a list of tables."""
