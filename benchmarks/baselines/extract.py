"""pdfplumber's default tables, as a line of JSON for each page: python extract.py FILE"""

import json
import sys

import pdfplumber

with pdfplumber.open(sys.argv[1]) as pdf:
    for page in pdf.pages:
        print(json.dumps(page.extract_tables()))
        page.close()  # or it keeps every page's objects, and takes gigabytes
