"""One reader per file format, all giving the same blocks.

`detect.read` is the way in for a document, and `grid.read_grid` for a product list.
"""
