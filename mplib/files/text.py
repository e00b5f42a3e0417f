"""From bytes to text, and from text to rows of cells."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Iterator

from ..algebra.scalars import quoted
from . import foreign, headings
from .entries import Row
from .options import MAX_BYTES, Doubt

DELIMITERS = ("\t", ";", ",", "|", " ")
# Another code page, read as the Western one, shows as runs of accents or as symbols in words.
OTHER_CODE_PAGE = r"\ufffd|[À-ÿ]{4}|[^\W\d][¡-©«-³¶-¹»-¿×÷][^\W\d]|\b[£¥³¹¯][^\W\d]"
# `decode` adds this comment to a text, so that the guess stays with it in the panel's box.
GUESSED = "\n# the file is not UTF-8, and was read as Western Windows text (cp1252)"
NAME_THE_ENCODING = ", or give analyse its encoding, such as cp1250"  # which a panel cannot
OTHER_ENCODING = f"save the file as UTF-8{NAME_THE_ENCODING}"
WITH_UNIT = re.compile(rf'(?im)(?<=\d) ?({"|".join(headings.UNITS)})\.?(?= *[,;|\t"]| *$| +\d)')
RULE = re.compile(r"(?m)^(?=.*([-=─━═]{3}|:-|-:)|\|-)[-=|+: ─-╿]+$")  # as in Markdown, or a grid


def decode(data: bytes, encoding: str | None = None) -> str:
    foreign.refuse(data, foreign.SIGNATURES)
    if len(data) > MAX_BYTES:
        raise ValueError(f"the file is larger than the limit of {MAX_BYTES // 10**6} MB")
    if encoding is None:
        if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
            encoding = "utf-32"
        elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            encoding = "utf-16"
        elif data.count(0) > len(data) // 8:
            encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8").lstrip("\ufeff")
    except (LookupError, TypeError):
        raise ValueError(f"there is no text encoding called {quoted(encoding)}") from None
    except UnicodeError:
        if encoding:
            raise ValueError(f"the file is not {encoding} text: save it as UTF-8") from None
    text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    if odd := re.search(OTHER_CODE_PAGE, text):
        row = text.count("\n", 0, odd.start()) + 1
        raise Doubt(
            f"row {row}: the file is neither UTF-8 nor Western Windows text", OTHER_ENCODING
        )
    # These letters are the same in the Central European, Turkish and Baltic code pages.
    is_sure = all(c.isascii() or c in "ÄÉÓÖÜßäéóöü" for c in set(text))
    return text if is_sure else text + GUESSED


def cleaned(text: str) -> str:
    """The text with one kind of line end, composed accents and nothing invisible or decorative."""
    text = re.sub("\r\n?", "\n", unicodedata.normalize("NFC", text)).rstrip("\x1a\x00")
    text = re.sub("[\ufeff\u200b]", "", text)
    text = re.sub(r"(?m)^```\w*$", "", text)  # the fence of a block copied from Markdown
    foreign.refuse(text[:2000], foreign.LOOKALIKES)
    if RULE.search(text):
        text = re.sub("[│┃║]", "|", RULE.sub("", text)).replace("**", "")
        text = re.sub(r"(?m)^ *\|(.*)\| *$", r"\1", text)
    if control := re.search("[\x00-\x08\x0e-\x1f]", text):
        row = text.count("\n", 0, control.start()) + 1
        raise ValueError(f"row {row}: this is not text; save the table as CSV")
    return text


def versions(text: str) -> Iterator[tuple[str, str, int]]:
    """The text, and then others to try if it is refused, each with a unit and how often it came."""
    yield text, "", 0
    if re.search(r"[^\W\d] [^\W\d].*  |  .*[^\W\d] [^\W\d]", text[:9999]) and "\t" not in text:
        yield (text := re.sub(r"(?<=\S)  +(?=\S)", "\t", text)), "", 0  # columns lined up by spaces
    if len(units := {unit.lower() for unit in WITH_UNIT.findall(text)}) == 1:
        bare, count = WITH_UNIT.subn("", text)
        yield bare, units.pop(), count


def find_delimiter(text: str) -> str:
    """The delimiter that the most lines hold, for a text with no header to go by."""
    lines = [line for line in text.split("\n") if not re.match(r"(#|%|//) +[^\W\d]", line)]
    # Beside another delimiter, a comma between digits is a decimal mark.
    plain = [re.sub(r"\d,\d", "", line) if re.search("[\t;|]", line) else line for line in lines]
    counts = {
        d: (sum(d in line for line in plain), "".join(plain).count(d)) for d in DELIMITERS[:-1]
    }
    delimiter = max(counts, key=counts.__getitem__)
    if delimiter == "," and are_commas_decimal(lines):
        return " "
    return delimiter if any(delimiter in line for line in lines[1:] or lines) else " "


def are_commas_decimal(lines: list[str]) -> bool:
    """Whether spaces part the cells, and each comma beside numbers is inside one, as in 7,5."""
    rows = [line.split() for line in lines if "," in line and re.search(r"\d", line)]
    cells = [cell for row in rows for cell in row if "," in cell]
    is_spaced = any(row[2:] or (row[1:] and not row[0].istitle()) for row in rows)  # not Line 1,5
    return is_spaced and all(re.fullmatch(r"[-−]?\d+,\d+", cell) for cell in cells)


def split(text: str, delimiter: str, strict: bool = True) -> Iterator[Row]:
    if delimiter == " ":
        text = re.sub(r"(?m)^ +", "", text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            spans_lines = strict and "\n" in "".join(cells)
            if spans_lines and any("\n" in cell and cell.count(delimiter) > 2 for cell in cells):
                raise ValueError(f"row {number}: a quotation mark is opened and not closed")
            yield Row(number, [" ".join(cell.split()) if cell else "" for cell in cells])
            number = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise ValueError(f"row {number}: this is not CSV ({error})") from None
