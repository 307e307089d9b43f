"""Running a user's SQL on a warehouse, and printing its rows."""
