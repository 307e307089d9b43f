"""Population projections as a SQL warehouse."""
