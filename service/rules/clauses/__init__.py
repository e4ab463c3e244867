"""An appendix's clauses through time."""
