"""Tells people and programs what changed."""
