import io

import docx

from ingest.readers.detect import read
from tests.readers.files import shown, word
from tests.support.corpus import corpus_file


def run(text, settings=""):
    return f"<w:r><w:rPr>{settings}</w:rPr><w:t>{text}</w:t></w:r>"


def cell(text, settings=""):
    return f"<w:tc><w:tcPr>{settings}</w:tcPr><w:p>{text}</w:p></w:tc>"


def test_merged_cells_and_nested_tables():
    document = docx.Document()
    table = document.add_table(3, 3)
    table.cell(0, 0).merge(table.cell(1, 1)).text = "基準"
    table.cell(2, 0).add_table(1, 2).cell(0, 1).paragraphs[0].add_run("内").underline = True
    document.save(out := io.BytesIO())
    assert shown(out.getvalue()) == [[["基準", "<", ""], ["^", "^", ""], [[[["", "[内]"]]], "", ""]]]


def test_underline_from_styles():
    styles = (
        '<w:style w:styleId="A"><w:basedOn w:val="B"/><w:rPr><w:u w:val="single"/></w:rPr></w:style>'
        '<w:style w:styleId="B"><w:basedOn w:val="A"/></w:style>'
    )
    first = run("前") + run("新", '<w:rStyle w:val="B"/>') + run("規", '<w:u w:val="double"/>')
    second = '<w:pPr><w:pStyle w:val="B"/></w:pPr>' + run("段") + run("落", '<w:u w:val="none"/>')
    assert shown(word(f"<w:p>{first}</w:p><w:p>{second}</w:p>", styles)) == ["前[新規]", "[段]落"]


def test_tracked_changes_are_accepted_and_reported():
    changed = f"<w:del><w:r><w:delText>旧</w:delText></w:r></w:del><w:ins>{run('新')}</w:ins>"
    rows = f"<w:tr><w:trPr><w:del/></w:trPr>{cell(run('消'))}</w:tr><w:tr>{cell(run('残'))}</w:tr>"
    data = word(
        f"<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{changed}</w:p><w:p>{run('続')}</w:p><w:tbl>{rows}</w:tbl>"
    )
    assert shown(data) == ["新続", [["残"]]]
    assert "tracked changes" in read(data).problems[0].message


def test_ruby_hidden_text_and_field_codes_are_left_out():
    ruby = f"<w:r><w:ruby><w:rt>{run('けい')}</w:rt><w:rubyBase>{run('罫')}</w:rubyBase></w:ruby></w:r>"
    rest = f"{run('隠', '<w:vanish/>')}<w:r><w:instrText>PAGE</w:instrText></w:r><w:hyperlink>{run('線')}</w:hyperlink>"
    assert shown(word(f"<w:sdt><w:sdtContent><w:p>{ruby}{rest}</w:p></w:sdtContent></w:sdt>")) == ["罫線"]


def test_a_text_box_is_read_once():
    box = f"<w:txbxContent><w:p>{run('箱')}</w:p></w:txbxContent>"
    both = f"<w:r><AlternateContent><Choice>{box}</Choice><Fallback>{box}</Fallback></AlternateContent></w:r>"
    assert shown(word(f"<w:p>{run('本')}{both}{run('文')}</w:p>")) == ["本文", "箱"]


def test_shading_of_a_cell_or_of_all_its_text():
    pattern = '<w:shd w:val="pct15" w:color="auto" w:fill="FFFFFF"/>'
    cells = (
        cell(run("a"), '<w:shd w:val="clear" w:fill="CCFFFF"/>'),
        cell(run("b", pattern)),
        cell(run("c", pattern) + run("d")),
        cell(run("e"), '<w:shd w:val="clear" w:fill="auto"/>'),
    )
    (table,) = read(word(f"<w:tbl><w:tr>{''.join(cells)}</w:tr></w:tbl>")).blocks
    assert [cell.shade for cell in table.rows[0].cells] == ["#ccffff", "#d9d9d9", None, None]


def test_typeset_comparison_has_a_nested_table_on_each_side():
    *_, table = read(corpus_file("typeset/*.docx").read_bytes()).blocks
    new, old = (side.text for side in table.rows[1].cells)
    assert (new.count("（削除）"), old.count("（新設）")) == (16 * 4, 8 * 4)
