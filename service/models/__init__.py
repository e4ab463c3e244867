"""What the API returns and `--json` prints. A field has one type, and null for unknown."""
