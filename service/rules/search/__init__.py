"""Finding words in the documents."""
