"""Judging the standards that a product list cites."""
