"""Finds what a paper does that no statement records, so that it cannot pass as changing nothing."""
