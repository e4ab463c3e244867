"""The weekly digest in words, and its sending."""
