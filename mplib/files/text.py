"""From bytes to text, and from text to rows of cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..algebra.scalars import quoted
from .limits import MAX_BYTES

DELIMITERS = ("\t", ";", ",", "|", " ")


class Row(NamedTuple):
    number: int
    cells: list[str]


def decode(data: bytes, encoding: str | None = None) -> str:
    if len(data) > MAX_BYTES:
        raise ValueError(f"the file is larger than the limit of {MAX_BYTES // 10**6} MB")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError("this is a spreadsheet workbook or an archive: save the sheet as CSV")
    if encoding is None:
        if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
            encoding = "utf-32"
        elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            encoding = "utf-16"
        elif data.count(0) > len(data) // 8:
            encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8").lstrip("\ufeff")
    except LookupError:
        raise ValueError(f"there is no text encoding called {quoted(encoding)}") from None
    except UnicodeError:
        if encoding:
            raise ValueError(f"the file is not {encoding} text: save it as UTF-8") from None
    text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    # Another code page, read as the Western one, shows as runs of accents or as symbols in words.
    odd = re.search(r"\ufffd|[À-ÿ]{4}|[^\W\d][¡-©«-³¶-¹»-¿×÷][^\W\d]|\b[£¥³¹¯][^\W\d]", text)
    if odd:
        row = text.count("\n", 0, odd.start()) + 1
        raise ValueError(
            f"row {row}: the file is neither UTF-8 nor Western Windows text; "
            "save it as UTF-8, or name its encoding (such as --encoding cp1250)"
        )
    return text


def split(text: str, delimiter: str, strict: bool = True) -> Iterator[Row]:
    if delimiter == " ":
        text = re.sub(r"(?m)^ +", "", text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if strict and any("\n" in cell and cell.count(delimiter) > 2 for cell in cells):
                raise ValueError(f"row {number}: a quotation mark is opened and not closed")
            yield Row(number, [" ".join(cell.split()) for cell in cells])
            number = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise ValueError(f"row {number}: this is not CSV ({error})") from None
