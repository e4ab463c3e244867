"""The `denan` command."""
