"""Lists the plans for a table, each with the evidence on it. A module covers a family of tables."""
