"""The product tables of 別表第十, in full and in a comparison."""
