"""PDF files as paragraphs and ruled tables.

PDFium supplies characters and paths, several times faster than pdfminer, and pdfplumber's table engine finds
the cells.

Take    `source`, `fonts`, `glyphs`, `drawing`, `ink`: what a viewer draws, without invisible text and white lines.
Check   `crosscheck`, `tally`, `objects`: a second engine counts the characters. It does not follow them into cells.
Turn    `sheet`, `direction`, `furniture`: vertical and sideways pages read left to right; page numbers and ruby go.
Sort    `rules`: a line that joins vertical rules is a rule, and any other may be an underline (傍線).
Frame   `frames`, `cells`: connected rules make a frame, closed where a page break left it open.
Nest    `columns`, `layout`: a comparison's heads name its columns. Other rules in them belong to nested tables.
Join    `breaks`, `joining`: a table goes on where the next page opens with the same columns.
Wrap    `lines`, `wrapping`, `numbering`, `neighbours`: lines become paragraphs.
Spread  `pages`, `workers`: the first four steps need no other page, so a long file's are done in several processes.

Not handled: a 傍線 in a vertical cell of a horizontal page; forms and flow charts, which give tables of no useful
shape; a frame of over 6,000 crossings, which is reported and read as lines. PDFium is not thread-safe, so other
code must call it in a process of its own, as the page viewer does.
"""

from ingest.readers.pdf.document import read_pdf

__all__ = ["read_pdf"]
