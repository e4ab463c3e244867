import pytest

from ingest.errors import UnreadableFile
from ingest.readers.decoding import decode

TEXT = "基準番号,表題\nJ99901(H20),架空の掃除機　第２部\n"
ENCODINGS = "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp932 euc_jp iso2022_jp"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ENCODINGS.split())
def test_every_encoding_and_line_end_gives_one_text(encoding, end):
    assert decode(TEXT.replace("\n", end).encode(encoding)) == TEXT


@pytest.mark.parametrize("encoding", ["cp932", "euc_jis_2004"])
@pytest.mark.parametrize("text", ["品番,規格\nA-1,J99901", "sku,name\n1,掃除機 ｺｰﾄﾞﾚｽ", "①電気がま", "SKU,規格"])
def test_short_japanese_is_told_apart(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_half_width_kana_alone():
    text = "sku,name\n1,ｿｳｼﾞｷ ｺｰﾄﾞﾚｽ\n2,ｼｬﾜｰﾍｯﾄﾞ"
    assert decode(text.encode("cp932")) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Müller", "cp1252"),
        ("maker’s list", "cp1252"),
        ("40 °C", "cp1252"),
        ("Société Générale", "cp1252"),
        ("吸塵器,電氣用品安全法的規格與標準", "big5"),
        ("吸尘器,电气用品安全法的规格与标准", "gbk"),
    ],
)
def test_other_code_pages_are_refused_with_line_and_mend(text, encoding):
    with pytest.raises(UnreadableFile, match=r"Line 2: .*Save the file as UTF-8"):
        decode(f"sku\n{text}\n".encode(encoding))


def test_ambiguous_bytes_are_refused_unless_the_file_declares_its_charset():
    data = "sku\nｶﾀｶﾅ".encode("cp932")
    with pytest.raises(UnreadableFile, match=r"Line 2: .*either Shift_JIS or EUC-JP"):
        decode(data)
    assert decode(data, "Shift_JIS") == "sku\nｶﾀｶﾅ"


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "euc_jp"])
def test_a_damaged_line_is_named(encoding):
    with pytest.raises(UnreadableFile, match="Line 3: the bytes"):
        decode(TEXT.encode(encoding) + "掃".encode(encoding)[:1] + b"\n" + TEXT.encode(encoding))
