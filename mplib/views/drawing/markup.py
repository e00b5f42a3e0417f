"""Numbers, results and tables as HTML. Arguments named `html` are trusted; all else is escaped."""

import re
from collections.abc import Iterable, Sequence
from html import escape

from mplib.algebra.scalars import Scalar, text


def decimal(value: Scalar) -> str:
    size = abs(number := float(value))
    shown = f"{number:.2f}" if 0.1 <= size < 1000 else f"{number:.3g}"
    if "e" in shown:
        shown = re.sub(r"e\+?(-?)0?", r"e\1", shown)
    return shown.replace("-", "−")


def minutes(value: Scalar) -> str:
    """A time as a passenger would say it: "2.8 min", and not 14/5."""
    shown = decimal(value)
    if "." in shown and "e" not in shown:
        shown = shown.rstrip("0").rstrip(".")
    return f"{shown}\N{NO-BREAK SPACE}min"


def short(value: Scalar, most: int = 9) -> str:
    """The exact value if it fits in `most` characters, and otherwise a marked decimal."""
    shown = text(value).replace("-", "−")
    return shown if len(shown) <= most else "≈" + decimal(value)


def number(value: Scalar) -> str:
    top, slash, bottom = short(value, 15).partition("/")
    if not slash:
        return top
    sign = "−" if top.startswith("−") else ""
    parts = f'<span>{top.lstrip("−")}</span><span class="ps-unseen">/</span><span>{bottom}</span>'
    return f'<span class="ps-whole">{sign}<span class="ps-frac">{parts}</span></span>'


def with_decimal(value: Scalar) -> str:
    if "/" not in short(value, 15):
        return number(value)
    sign = "=" if 100 % value.denominator == 0 and abs(float(value)) >= 0.1 else "≈"
    return f"{number(value)} <small>{sign}&nbsp;{decimal(value)}</small>"


def subscripts(words: str) -> str:
    """Escaped text in which r_c and r_s are set as the paper sets them."""
    return re.sub(r"_([cs])\b", r"<sub>\1</sub>", escape(words))


def result(key: str, value: Scalar, html: str | None = None) -> str:
    """A value that tests and scripts can read exactly."""
    if html is None:
        html = subscripts(value) if isinstance(value, str) else with_decimal(value)
    return f'<span data-result="{escape(key)}" data-exact="{escape(text(value))}">{html}</span>'


def headline(html: dict[str, str]) -> str:
    items = "".join(f"<div><dt>{name}</dt><dd>{value}</dd></div>" for name, value in html.items())
    return f'<dl class="ps-headline">{items}</dl>'


def table(caption: str, head_html: Sequence[str], rows_html: Iterable[Sequence[str]]) -> str:
    top = "".join(f'<th scope="col">{cell}</th>' for cell in head_html)
    body = "".join(
        f'<tr><th scope="row">{first}</th>{"".join(f"<td>{cell}</td>" for cell in rest)}</tr>'
        for first, *rest in rows_html
    )
    caption = escape(caption)
    return (
        f'<div class="ps-table" tabindex="0" role="group" aria-label="{caption}"><table>'
        f"<caption>{caption}</caption><thead><tr>{top}</tr></thead><tbody>{body}</tbody>"
        "</table></div>"
    )


def parts(*html: str) -> str:
    """A picture in parts. On the site, each stands below its own controls: see `Panel.breaks`."""
    return "".join(
        f'<div class="ps-part" style="order:{2 * i + 1}">{part}</div>'
        for i, part in enumerate(html)
    )


def painted(name: str) -> str:
    """The name of a route or a rule, in its colour."""
    return f'<b class="{name}">{name}</b>'


def key(title: str = "", **meanings: str) -> str:
    """A legend for bars, whose shapes differ as well as their colours."""
    items = [f'<span><i class="ps-key {k}"></i>{escape(v)}</span>' for k, v in meanings.items()]
    if title:
        items.insert(0, f'<b class="ink">{escape(title)}</b>')
    return f'<p class="ps-legend">{" ".join(items)}</p>'


def meter(colour: str, part: float) -> str:
    """A thin bar, filled from 0 to 1, that goes with a number in the text."""
    return f'<span class="ps-meter {colour}"><i style="width:{100 * part:.1f}%"></i></span>'
