"""What differs between two texts or two tables."""
