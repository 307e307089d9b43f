"""What the dbt Python models share: tables in, the engine, tables out."""
