"""Dates, standard numbers and text as the notices spell them."""
