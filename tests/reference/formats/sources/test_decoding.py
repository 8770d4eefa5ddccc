import gzip
import unicodedata

import pytest

from tests.reference.formats.samples import noted

TEXT = "agent;machine à laver;Größe\nZoë;4 €;1 €\nRené;8 €;1 €\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_every_encoding_gives_the_same_names(read, encoding):
    reading = read(TEXT.encode(encoding))
    assert (reading.instance.agents, reading.instance.items) == (("Zoë", "René"), ("machine à laver", "Größe"))
    assert reading.instance.values == ((4, 1), (8, 1))
    assert noted(reading, "Windows-1252") == (encoding == "cp1252")


def test_accents_as_macos_stores_them(read):
    assert read(unicodedata.normalize("NFD", TEXT)).instance == read(TEXT).instance


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Ольга", "cp1251"), ("Łucja", "cp1250"), ("王芳", "gbk"), ("さくら", "shift_jis"), ("민준", "cp949")],
)
def test_another_code_page_must_be_named(read, refusal, name, encoding):
    content = f"A,4,1\n{name},8,1\n".encode(encoding)
    message = refusal(content)
    assert "line 2" in message
    assert "--encoding" in message
    assert read(content, encoding=encoding).instance.agents == ("A", name)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("Zoë,1\n".encode() + "René,2\n".encode("cp1252"), {}, "line 2"),
        (TEXT.encode("utf-16")[:-1], {}, "not valid UTF-16"),
        (b"1,2", {"encoding": "klingon"}, "--encoding: 'klingon'"),
        (b"1,2", {"encoding": "hex"}, "--encoding: 'hex'"),
        (gzip.compress(b"1,2"), {}, "unpack it"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", {}, "old xls"),
        (bytes(range(128)), {}, "not text"),
    ],
)
def test_what_is_no_text(refusal, content, options, message):
    assert message in refusal(content, **options)


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (b"MATLAB 7.3 MAT-file, Platform: \xff\x01", "MATLAB"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"RDX3\nX\n", "write.csv"),
        (b"SQLite format 3\x00", "SQLite"),
        (b"<html><table><tr><td>4</td></tr></table></html>", "HTML"),
        (b"\x07\x01\xfe\xdc\x02\x03\x99", "not text"),
    ],
)
def test_another_kind_of_file_is_not_blamed_on_its_encoding(refusal, content, named):
    message = refusal(content)
    assert named in message
    assert "--encoding" not in message
