"""HTML pages, and the HTML inside converted text."""
