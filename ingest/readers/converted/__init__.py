"""Text that a converter made of a PDF."""
