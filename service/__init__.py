"""What follows from the documents: the ledger, its answers and their fronts."""
