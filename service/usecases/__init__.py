"""One function for each thing that a user asks or does, shared by the CLI, the API and the pages."""
