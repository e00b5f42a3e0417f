"""The cells of a matrix, as numpy, Python, MATLAB, Julia, R, Scilab, LaTeX or mplib prints it."""

import re
from collections.abc import Iterable

from . import headings
from .entries import UNIT, Row, Sheet, is_entry
from .text import are_commas_decimal, find_delimiter, split

PROMPT = re.compile(r" *(?:>>>? |> (?=[\w.]+ *$|print\()|--> ?|julia> |octave:\d+> |In \[\d+\]: )")
CAPTION = re.compile(
    r"\s*(?:[\w.]+ *= *(?:\[\d+x\d+ \w+\])?|\d+ ?[×x] ?\d+ (?:.*:|.*\b[Mm]atrix\b.*)"
    r"|\d+-element .*:)?\s*"
)
# The words of these might pass for the labels of as many columns.
TITLE = re.compile(r"[^:]+:\s*|[\w ]+ (?:[Tt]imes|matrix|in minutes|\(min\w*\))\s*")
OPENING = re.compile(
    r"(?:Out\[\d+\]:\s*)?(?:[\w.]+\s*(?:=|<-)\s*)?"
    r"(?:(?:\w+\.)*(?:array|asarray|masked_array|[Mm]atrix|tensor|MP|maxplus|Tropical\w*\.)"
    r"\(\s*(?:data=)?)*(?:Any|Real|Int\d*|Float\d+|Rational\{\w+\}|Tropical[\w{}]*)?"
)
BLOCK = re.compile(r"(?i)columns? +\d+(?: +(?:through|to|and) +\d+)?:?|(?:\[,\d+\]\s*)+")
R_ROW = re.compile(r"\[ *\d+,\]")
SCALE = re.compile(r"(?:1\.0+[eD]|10\^)([-+]?\d{1,3}) +\*")
SPELLINGS = {
    # Julia prints 1//2 and, for a tropical number, 3ₜ. Scilab prints 1.000D+10, and writes #([3]).
    r"-1//0|\bɛ\b": "ε",
    r"(?<=\d)//": "/",
    "ₜ": "",
    r"(\d\.\d*)D(?=[-+]\d)": r"\1e",
    r"\b𝑒\b": "e",
    r"#\((?= *\[)": "maxplus(",
    r"(?<![^\s,;\[(])–(?=[\d∞])": "-",
    # A matrix typed as a book prints it has a bracket or a bar at both ends of each row.
    r"(?m)^ *(?:\w+ *= *)?[(⎛⎜⎝⎡⎢⎣]([^()\n]*)[)⎞⎟⎠⎤⎥⎦] *$": r"\1",
    r"(?m)^ *\|( *[^|\s]+ +[^|\s][^|\n]*)\| *$": r"\1",
}
IN_CODE = {
    r"(?m)(?:#|%\s|//).*$": "",
    r"%1\b": "0",
    r"\.\.\. *\n": " ",
    r"""float\(['"](-inf\w*)['"]\)""": r"\1",
    r"\b(?:np|numpy)\.(?:float|int)\d+\(([^()]*)\)": r"\1",
    r"\b(?:Fraction|Rational)\((-?\d+), *(\d+)\)": r"\1/\2",
    r"-(?:np|numpy|math)\.inf\b|-oo\b|\b(?:None|null|(?:mp\.|mplib\.)?EPS)\b": "ε",
    r"""(['"])([^'"\s,]+)\1""": r"\2",
    r"(?s),\s*(?:dtype|mask|shape)=.*": ")",
}
IN_LATEX = {
    # The spaces keep 3\frac12 from becoming 31/2.
    r"\\[dt]?frac *\{([^{}]*)\} *\{([^{}]*)\}": r" \1/\2 ",
    r"\\[dt]?frac *(\d) *(\d)": r" \1/\2 ",
    r"\\(?:var)?epsilon\b|- *\\infty\b|\\cdot\b": "ε",
    r"\\(?:hline|displaystyle|mathbf|mathrm|text|[,;! ])|[{}$~]": "",
    r"^\s*- +": "-",
}


def is_square(rows: list[Row]) -> bool:
    """Whether the rows are a square of entries, with nothing else."""
    fit = bool(rows) and all(len(row.cells) == len(rows) for row in rows)
    return fit and all(map(is_entry, {cell for row in rows for cell in row.cells} - {UNIT}))


def typed(text: str, row_end: str = r"[\n;]|\]\s*,") -> list[Row]:
    """Rows as they are typed in code, where spaces, commas and brackets only part the entries."""
    lines = [re.sub(r"[\[\]]", " ", line) for line in re.split(row_end, text)]
    rows = _numbered(line.replace(",", " ").split() for line in lines)
    if rows[1:] and not is_square(rows) and are_commas_decimal(lines):
        return _numbered(map(str.split, lines))
    return rows


def _numbered(lines: Iterable[list[str]]) -> list[Row]:
    return [Row(i, cells) for i, cells in enumerate(filter(None, lines), 1)]


def sheet(text: str) -> Sheet:
    """The cells of a text, from whichever tool. What no tool has marked as its own is CSV."""
    text = _rewritten(_without_preamble(_without_margins(text)), SPELLINGS)
    lines = [line.strip(" ") for line in text.split("\n")]
    if re.search(r"\\begin\{\w*(?:matrix|array)\*?\}", text):
        return Sheet(_latex(text))
    blocks = [line for line in lines if BLOCK.fullmatch(line)]
    is_from_r = any(map(R_ROW.match, lines)) or any(line.startswith("[") for line in blocks)
    if is_from_r or len(blocks) > 1 or any(map(SCALE.fullmatch, lines)):
        return Sheet(_display(lines))
    if _ends_as_code(text):
        return Sheet(_code(text), is_code=True)
    ends_rows = 0 < text.count(";") <= text.count("\n") + 1 or "\n" not in text.strip()
    if ends_rows and re.search(r"[\w.,] +[-\w.]", text) and is_square(rows := typed(text)):
        return Sheet(rows, is_code=True)
    delimiter = find_delimiter(text)
    return Sheet(list(split(text, delimiter)), delimiter)


def _rewritten(text: str, rules: dict[str, str]) -> str:
    for pattern, replacement in rules.items():
        text = re.sub(pattern, replacement, text)
    return text


def _without_margins(text: str) -> str:
    """The text less a last, empty prompt, and knitr's ## or old Scilab's ! on every line."""
    text = re.sub(r"\n *(?:>{1,3}|-->|julia>|octave:\d+>)\s*\Z", "", text)
    for margin, marks in (("##", r"(?m)^ *##"), ("!", r"(?m)^ *!|! *$")):
        lines = _without_preamble(text).split("\n") if margin in text else []
        if lines and all(line.lstrip().startswith(margin) for line in lines if line.strip()):
            text = re.sub(marks, "", text)
    return text


def _without_preamble(text: str) -> str:
    """The text with blank lines for a command, a title, an "A =" or a "3×3 Matrix:" above it."""
    lines = text.split("\n")
    last = text.rstrip().count("\n")
    for i, line in enumerate(lines):
        if prompt := PROMPT.match(line):
            is_the_matrix = i == last or line.count("[") != line.count("]")
            lines[i] = line[prompt.end() :] if is_the_matrix else ""
        elif len(line) < 200 and CAPTION.fullmatch(line):
            lines[i] = "" if line.strip() else line
        elif TITLE.fullmatch(line) and not headings.are_explicit([line]):  # or it tells a direction
            lines[i] = ""
        else:
            break
    return "\n".join(lines)


def _ends_as_code(text: str) -> bool:
    """Whether the last line closes a list, and does not merely end in a name such as x(1)."""
    before, _, last = text.strip(" \n").rpartition("\n")
    last = _rewritten(last, IN_CODE).strip(" ")
    if not re.search(r"[\])}] ?(?:'|\.T)? ?;?$", last[-9:]) or not re.search(r"[\[({]", text):
        return False
    closes = sum(map(last.count, "])}")) > sum(map(last.count, "[({"))
    return closes or not before or last.startswith(("[", "{"))


def _code(text: str) -> list[Row]:
    text = _rewritten(text, IN_CODE).strip()
    opening = OPENING.match(text)
    body = text[opening.end() if opening else 0 :].translate(str.maketrans("(){}", "[][]"))
    if not body.startswith("[") or not body.rstrip("; \n").endswith("]"):
        raise ValueError("this seems to be code that computes a matrix; paste it as it is printed")
    if not is_square(rows := typed(body)) and re.match(r"\[\s*\[", body):  # numpy wraps a long row
        return typed(body, r"\] *[,;\n]")
    return rows


def _display(lines: list[str]) -> list[Row]:
    """A wide matrix comes in blocks of columns, and MATLAB may take out a common factor."""
    blocks: list[list[Row]] = [[]]
    exponent = ""
    for number, line in enumerate(lines, 1):
        if BLOCK.fullmatch(line):
            blocks.append([])
        elif scale := SCALE.fullmatch(line):
            exponent = f"e{scale[1]}"
        elif cells := R_ROW.sub("", line).split():
            scaled = [cell + exponent if cell[-1].isdigit() else cell for cell in cells]
            blocks[-1].append(Row(number, scaled))
    rows, *others = [block for block in blocks if block] or [[]]
    for block in others:
        if len(block) != len(rows):
            cause = f"this block of columns has {len(block)} rows, and the first has {len(rows)}"
            raise ValueError(f"row {block[0].number}: {cause}; paste the whole matrix, and no more")
        for row, more in zip(rows, block, strict=True):
            # R repeats the name of a row in each block.
            is_named = more.cells[0] == row.cells[0] and not is_entry(row.cells[0])
            row.cells.extend(more.cells[1:] if is_named else more.cells)
    return rows


def _latex(text: str) -> list[Row]:
    edge = r"\\begin\{\w*matrix\*?\}(?:\[\w\])?|\\begin\{array\}(?:\{[^{}]*\})?"
    parts = re.split(edge + r"|\\end\{\w*(?:matrix|array)\*?\}", re.sub(r"(?m)%.*$", "", text))
    if len(parts) != 3 or re.search(r"[\d-]|\\otimes", parts[0].rpartition("=")[2]):
        raise ValueError(r"paste one LaTeX matrix, from \begin to \end, with no factor before it")
    if re.search(r"\^|\\otimes|\\oplus", parts[2]):
        raise ValueError("paste the LaTeX matrix itself, with no power, transpose or product")
    lines = filter(str.strip, re.split(r"\\\\(?:\[[^\[\]]*\])?|\\cr\b", parts[1]))
    rows = ([_rewritten(cell, IN_LATEX) for cell in line.split("&")] for line in lines)
    return _numbered([" ".join(cell.split()) for cell in row] for row in rows)
