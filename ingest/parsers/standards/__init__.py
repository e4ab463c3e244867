"""The tables of 別表第十二, in full and in a comparison."""
