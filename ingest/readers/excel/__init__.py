"""Excel workbooks (.xlsx): `values` for a product list, `styled` for a document."""
