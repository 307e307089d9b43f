"""Establishing what a table counts, whom it covers, where and when.

Each is taken from the file, or else from an option. An option that contradicts the file is refused.
"""
