"""pdfplumber's default tables of every page: python extract.py FILE"""

import sys

import pdfplumber

with pdfplumber.open(sys.argv[1]) as pdf:
    for page in pdf.pages:
        page.extract_tables()
        page.close()  # or it keeps every page's objects, and takes gigabytes
