"""A report of facts and tables, as plain text and as HTML. All its words are kept as text."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection
from itertools import islice
from typing import Any, NamedTuple

from .notation import escape

Cells = tuple[str, ...]
MOST_ROWS = 40  # of each table, in a notebook
WIDEST = 60  # one long name should not push a whole column aside
LEFT = 'style="text-align: left"'


class Table(NamedTuple):
    title: str
    head: Cells
    rows: list[Cells]
    footnote: str


class Report:
    def __init__(self, most_rows: int | None) -> None:
        self.most_rows = most_rows
        self.facts: list[tuple[str, str]] = []
        self.tables: list[Table] = []

    def say(self, label: str, words: str) -> None:
        self.facts.append((label, words))

    def table(
        self, title: str, head: Cells, items: Collection[Any], cells: Callable[[Any], Cells]
    ) -> None:
        rows = list(map(cells, islice(items, self.most_rows)))
        rest = len(items) - len(rows)
        footnote = f"… and {rest:,} more, which print() shows." if rest else ""
        self.tables.append(Table(title, head, rows, footnote))

    def text(self) -> str:
        lines = [f"{label}: {words}" for label, words in self.facts]
        for title, _, rows, footnote in self.tables:
            widths = [min(WIDEST, max(map(len, column))) for column in zip(*rows, strict=True)]
            lines += ["", f"{title}:"]
            lines += ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
            if footnote:
                lines.append(f"  {footnote}")
        return "\n".join(lines)

    def html(self) -> str:
        facts = (f"<b>{escape(label)}:</b> {escape(words)}" for label, words in self.facts)
        parts = [f"<p>{'<br>'.join(facts)}</p>"]
        for title, head, rows, footnote in self.tables:
            body = "".join(_row("td", row) for row in rows)
            parts.append(f"<p><b>{escape(title)}</b></p>")
            rest = f"<thead>{_row('th', head)}</thead><tbody>{body}</tbody>"
            parts.append(f'<table class="table">{rest}</table>')
            if footnote:
                parts.append(f"<p>{footnote}</p>")
        # These classes keep MathJax from typesetting a name with dollars in it.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


class Reported(ABC):
    """A result that a notebook, or the book's page, shows as its report."""

    @abstractmethod
    def report(self, most: int | None = MOST_ROWS) -> Report: ...

    def _repr_html_(self) -> str:
        return self.report().html()


def _row(tag: str, cells: Cells) -> str:
    return f"<tr>{''.join(f'<{tag} {LEFT}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"
