"""From bytes to text."""

import codecs
import re

from reference.errors import InputError
from reference.formats.context import Context
from reference.rationals import quote

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_MATLAB = "a MATLAB .mat file; save the matrix with writematrix(V, 'values.csv')"
_R = "R's binary data; save the table with write.csv"
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an old xls workbook, or one with a password; save it as xlsx or CSV, without a password",
    b"\x1f\x8b": "compressed with gzip; unpack it first, or if it is R's data, save the table with write.csv",
    b"BZh91AY": "compressed with bzip2; unpack it first",
    b"\xfd7zXZ": "compressed with xz; unpack it first",
    b"7z\xbc\xaf": "a 7z archive; unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
    b"MATLAB 5.0 MAT-file": _MATLAB,
    b"MATLAB 7.3 MAT-file": _MATLAB,
    b"\x89HDF": "in the HDF5 format; save the table as CSV or npy",
    b"RDX2\n": _R,
    b"RDX3\n": _R,
    b"X\n\x00\x00": _R,
    **dict.fromkeys(
        (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"),
        "a Python pickle, which could run code if it were read; save the table as CSV, JSON or npy",
    ),
    b"SQLite format 3": "an SQLite database; export the table as CSV",
    b"ARROW1\0\0": "in the Arrow or Feather format; save the table as CSV",
    b"$FL2": "an SPSS file; export the table as CSV",
    b"<stata_dta>": "a Stata file; export the table as CSV",
    b"\x89PNG": "a picture; save the table as CSV or xlsx",
    b"\xff\xd8\xff": "a picture; save the table as CSV or xlsx",
    b"%PDF-": "a PDF document; save the table as CSV or xlsx",
    b"%%MatrixMarket": "in the Matrix Market format; save the table as CSV",
    b"PAR1\x15": "in the Parquet format; save the table as CSV",
}
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19]")
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table)\b", re.IGNORECASE)
_FENCE = re.compile(r"(\s*)```[a-z]*[ \t]*(?=\n)", re.IGNORECASE)
_LETTER = "À-ÖØ-öø-ÿŒœŠšŽžŸ"
_NOT_WESTERN = re.compile(
    rf"[^\x00-\x7f{_LETTER}\xa0€£¥‘’“”„–—…°ºª§®™·«»µ²×]|[{_LETTER}]{{3}}|(?<![A-Za-z])[{_LETTER}]{{2}}(?![A-Za-z])"
    r"|[£¥][a-z]"
)


def decode(content: bytes, context: Context) -> str:
    """The text, with "\\n" for every line end, and without a code fence around it. Lines keep their numbers."""
    for start, what in _OTHER_FILES.items():
        if content.startswith(start):
            raise InputError(f"the file is {what}")
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding := marked or context.options.encoding or _unmarked_utf16(content):
        text = _decoded(content, encoding)
        if encoding != "utf-8-sig":
            context.note(f"The text is in {encoding.upper()}.")
    else:
        _refuse_binary(content[:4096].decode("latin-1"))  # before its bytes are blamed on a code page
        text = _utf8_or_western(content, context)
    _refuse_binary(text)
    if _MARKUP.match(text):
        raise InputError("the file is HTML or XML, whatever its name; open it as a spreadsheet, and save it as CSV")
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    if (fence := _FENCE.match(text)) and text.rstrip().endswith("\n```"):
        context.note("The code fence around the text is skipped.")
        text = fence[1] + text.rstrip()[fence.end() : -3]
    if not text.strip():
        raise InputError("the file is empty")
    return text


def _refuse_binary(text: str) -> None:
    if _CONTROL.search(text, 0, 4096):
        raise InputError("the file is not text, JSON, xlsx or npy: it holds control characters; save the table as CSV")


def is_utf8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True


def _unmarked_utf16(content: bytes) -> str | None:
    """Digits and separators leave every other byte zero."""
    even, odd = content[0:2000:2], content[1:2000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None


def _decoded(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(f"{_place(content, error.start)}: the text is not valid {encoding.upper()}") from None
    except (LookupError, ValueError):
        raise InputError(f"--encoding: {quote(encoding)} is not an encoding of text; try cp1252") from None


def _utf8_or_western(content: bytes, context: Context) -> str:
    """No file names its code page. Windows-1252 is taken only where it gives words as Western languages spell them."""
    try:
        return content.decode()
    except UnicodeDecodeError as error:
        place = _place(content, error.start)
    text = content.decode("cp1252", "replace")
    if _NOT_WESTERN.search(text) or not content.decode("utf-8", "ignore").isascii():
        raise InputError(
            f"{place}: the text is not UTF-8, and its code page cannot be told; save it as UTF-8, or name its "
            "encoding with --encoding, such as cp1252, cp1250, cp1251, gbk or shift_jis"
        )
    context.note("The text is not UTF-8, and is read as Windows-1252; if names look wrong, give --encoding.")
    return text


def _place(content: bytes, position: int) -> str:
    line = content.count(b"\n", 0, position) + 1
    return f"line {line}, byte {position + 1} of the file"
