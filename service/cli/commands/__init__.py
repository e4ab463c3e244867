"""One module a command, named after it, each offering a Typer `app`."""
