"""Looks for new documents and consultations at the configured sources."""
