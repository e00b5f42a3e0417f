"""Numbers, results and tables as HTML. Arguments named `html` are trusted; all else is escaped."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from mplib.algebra.extras.notation import escape, spelt
from mplib.algebra.scalars import Scalar, is_symbolic, text


def decimal(value: Scalar, places: int = 2) -> str:
    # The nudge rounds a half up, as a reader would. Python would round it to an even digit.
    size = abs(number := float(value) * (1 + 1e-15))
    shown = f"{number:.{places}f}" if 0.1 <= size < 1e10 else f"{number:.3g}"
    return re.sub(r"e\+?(-?)0?", r"e\1", shown).replace("-", "−")


def rounded(value: Scalar, places: int = 2) -> str:
    """A decimal as a passenger would say it: 2.8, and not 2.80."""
    return re.sub(r"\.0*$|(\.\d+?)0+$", r"\1", decimal(value, places))


def minutes(value: Scalar) -> str:
    return f"{rounded(value)}\N{NO-BREAK SPACE}min"


def short(value: Scalar, most: int = 9) -> str:
    """A fraction that reads easily in `most` characters, or else a decimal, marked if rounded."""
    shown = spelt(value).replace("-", "−")
    if len(shown) <= most and not re.search(r"\d{4}/", shown):
        return shown
    if _is_exactly(in_full := rounded(value), value):
        return in_full
    if len(shown) <= most:
        return shown
    return "≈" + rounded(value, 2 if abs(value) < 100 else 1 if abs(value) < 1000 else 0)


def brief(value: Scalar) -> str:
    """A time as a timetable would print it: 33.5, but 10/3."""
    if is_symbolic(value):
        return text(value)
    is_decimal = isinstance(value, Fraction) and value.denominator in (2, 4, 5, 10, 20)
    return rounded(value) if is_decimal else short(value, 6)


def equals(name: str, shown: str) -> str:
    """Such as "r = 7/3", or "r ≈ 2.33" if `short` or `brief` had to round."""
    return f"{name} ≈ {shown[1:]}" if shown.startswith("≈") else f"{name} = {shown}"


def are_decimals(times: Iterable[Fraction]) -> bool:
    """Whether two places give each exactly. Laps of 7.3 are then not drawn as 73/10."""
    return all(100 % time.denominator == 0 and abs(time) < 10**6 for time in times)


def written_out(value: Scalar) -> str:
    """Every digit of a number whose decimal ends."""
    return f"{Decimal(value.numerator) / value.denominator:f}"


def round_step(most: Scalar) -> Fraction:
    """The greatest of …, 0.5, 1, 2, 5, 10, … that is at most this."""
    power = Fraction(10) ** (math.floor(math.log10(most)) - 1)
    return max(k * power for k in (5, 10, 20, 50, 100) if k * power <= most)


def _is_exactly(shown: str, value: Scalar) -> bool:
    return bool(float(shown.replace("−", "-")) == float(value))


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
    shown = decimal(value)
    sign = "=" if _is_exactly(shown, value) else "≈"
    return f"{number(value)} <small>{sign}&nbsp;{shown}</small>"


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
    """A row of one cell is a heading for the rows below it."""
    top = "".join(f'<th scope="col">{cell}</th>' for cell in head_html)
    body = "".join(
        f'<tr><th scope="row">{first}</th>{"".join(f"<td>{cell}</td>" for cell in rest)}</tr>'
        if rest
        else f'<tr><td colspan="{len(head_html)}">{first}</td></tr>'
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


def weighed(means_html: Iterable[tuple[str, str, Scalar | None]], longest: Scalar) -> str:
    """Mean waits as bars. Each has a name, a colour, and a value or None while that is sought."""
    return '<div class="ps-aside">The mean wait of these riders, in minutes</div>' + "".join(
        f'<div class="ps-weight"><span>{name}</span><span>{"…" if mean is None else decimal(mean)}'
        f"</span>{meter(colour, float((mean or 0) / longest))}</div>"
        for name, colour, mean in means_html
    )


def meter(colour: str, part: float) -> str:
    """A thin bar, filled from 0 to 1, that goes with a number in the text."""
    return f'<span class="ps-meter {colour}"><i style="width:{100 * part:.1f}%"></i></span>'
