"""Made-up PDFs of one page, written operator by operator."""


def cjk_font(name="MS-Mincho", ordering="Japan1", encoding="UniJIS-UTF16-H", entries="", cid_entries=""):
    """A font that is named and not embedded."""
    return (
        f"<</Type/Font/Subtype/Type0/BaseFont/{name}/Encoding/{encoding}{entries}/DescendantFonts[<</Type/Font"
        f"/Subtype/CIDFontType2/BaseFont/{name}/CIDSystemInfo<</Registry(Adobe)/Ordering({ordering})>>{cid_entries}>>]>>"
    )


def string(text):
    """In the encoding of `cjk_font`."""
    return f"<{text.encode('utf-16-be').hex()}>"


def line(text, x=50, y=400, state=""):
    return f"q BT /F 10 Tf {state} {x} {y} Td {string(text)} Tj ET Q\n"


def one_by_one(text, y=400):
    """Each character by itself, as 一太郎 draws."""
    return "".join(line(char, 50 + 10 * index, y) for index, char in enumerate(text))


def stream(data, entries=""):
    """`data` has a character for each byte."""
    return f"<</Length {len(data)}{entries}>>\nstream\n{data}\nendstream"


def form(content):
    return stream(content, "/Subtype/Form/BBox[0 0 500 500]/Matrix[1 0 0 1 0 -100]")


def raw_pdf(content, font=None, extra="null", content_entries=""):
    """The content may use `font` as /F, Helvetica as /H, and `extra`, which is object 6, as /X."""
    resources = "/Font<</F 5 0 R/H<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>/XObject<</X 6 0 R>>"
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Count 1/Kids[3 0 R]>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 500 500]/Contents 4 0 R/Resources<<{resources}>>>>",
        stream(content, content_entries),
        font or cjk_font(),
        extra,
    ]
    file, table = "%PDF-1.4\n", "xref\n0 7\n0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(file):010} 00000 n \n"
        file += f"{number} 0 obj\n{body}\nendobj\n"
    return f"{file}{table}trailer\n<</Size 7/Root 1 0 R>>\nstartxref\n{len(file)}\n%%EOF\n".encode("latin-1")
