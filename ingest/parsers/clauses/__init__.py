"""Numbered text as a tree of clauses, and what changes in it."""
