"""Pure functions over frozen values: no database, no clock, no network."""
