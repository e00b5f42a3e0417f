"""A panel or some cards as a notebook stores them, to be read with no kernel and no trust.

Jupyter takes style sheets, classes and SVG out of a notebook that it does not trust. So each
picture becomes an image, and the rest is plain HTML that takes the page's own colour of text.
"""

import base64
import re
import textwrap
from collections.abc import Mapping
from html.parser import HTMLParser

from mplib.algebra.extras.notation import escape

from .controls import Choice, Control, Number, Text
from .drawing import palette
from .drawing.marks import OVERHANG
from .model import Panel, stylesheet

NOTE = "A still picture. To bring it to life, run all the cells of this notebook, from the top."
WIDTH = 600  # of a chart, in pixels
HAIRLINE = "1px solid rgba(128,128,128,0.4)"
SMALL = "font-size:13px;opacity:0.8"
CELL = f"padding:4px 8px;text-align:center;vertical-align:middle;border-bottom:{HAIRLINE}"
LOOKS = {  # by tag, and by class
    "p": "margin:8px 0",
    "table": "width:100%;margin:8px 0;font-size:14px;table-layout:fixed",
    "caption": f"text-align:left;{SMALL}",
    "tr": "background:transparent",
    "th": CELL,
    "td": CELL,
    "dl": "display:flex;flex-wrap:wrap;gap:6px 26px;margin:8px 0",
    "dt": f"float:none;width:auto;font-weight:400;{SMALL}",
    "dd": "float:none;width:auto;margin:0;font-size:18px;font-weight:600",
    "small": "font-weight:400",
    "ps-advice": "margin:8px 0",
    "ps-aside": SMALL,
    "ps-legend": "display:flex;flex-wrap:wrap;gap:2px 14px;font-size:13px",
    "ps-key": "display:inline-block;width:18px;height:8px;margin-right:5px",
    "wait": "border-bottom:3px dotted",
    "ps-best": "display:inline-block;padding:1px 5px;border:1px solid;border-radius:6px",
    "ps-meter": "display:block;width:100%;margin:3px 0",
    "ps-weight": "display:flex;flex-wrap:wrap;justify-content:space-between",
    "ps-regime": "display:flex;flex-wrap:wrap;justify-content:space-between;gap:4px 16px",
    "ps-cards": "display:flex;flex-wrap:wrap;gap:18px",
    "ps-card": f"width:140px;padding-top:8px;text-align:center;border-top:{HAIRLINE}",
}
_PICTURE = re.compile(
    r'<div class="ps-chart".*?</svg></div>|<style>.*?</svg>|<svg class="ps-(?:graph|icon).*?</svg>',
    re.S,
)


def of_panel(panel: Panel, texts: Mapping[str, str]) -> str:
    reply = panel.respond(texts)
    controls = (each for each in panel.controls if texts[each.name] and each.name not in reply.idle)
    settings = " · ".join(_setting(each, texts[each.name]) for each in controls)
    return (
        '<div class="tex2jax_ignore mathjax_ignore" '  # a stop's name may have dollars in it
        f'style="max-width:{WIDTH + 2 * OVERHANG}px;padding:14px;border:{HAIRLINE};'
        f'border-radius:10px;font-size:14px;line-height:1.5"><b>{escape(panel.title)}</b>'
        f'<p style="margin:2px 0 10px;{SMALL}">{escape(settings)}</p>'
        f'{plain(reply.picture or "")}<p style="margin:8px 0 0;{SMALL}">{NOTE}</p></div>'
    )


def _setting(control: Control, text: str) -> str:
    if isinstance(control, Number):
        meaning = control.meaning.partition(" (")[0]
        sign = ":" if " " in control.symbol else " ="
        return f"{control.symbol}{sign} {text}" + (meaning and f" ({meaning})")
    if isinstance(control, Text):  # its label only tells how to type it
        return textwrap.shorten("; ".join(text.splitlines()), 200, placeholder=" …")
    return f"{control.label}: {control.options[text] if isinstance(control, Choice) else text}"


def plain(html: str) -> str:
    rewriter = _Rewriter()
    html = html.replace('<span class="ps-unseen">/</span>', "/")  # fractions are not stacked
    rewriter.feed(_PICTURE.sub(lambda found: _image(found[0]), html))
    rewriter.close()
    return rewriter.html


class _Rewriter(HTMLParser):
    """Classes become styles. What only moves, or tells how to drag, is left out."""

    def __init__(self) -> None:
        super().__init__()
        self.html, self.left_out, self.colour = "", 0, ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        classes = given.get("class", "").split()
        if self.left_out or "aria-hidden" in given or {"ps-how", "ps-unseen"} & {*classes}:
            self.left_out += tag not in ("br", "img")
            return
        styles = [LOOKS[name] for name in (tag, *classes) if name in LOOKS]
        self.colour = next((name for name in classes if name in palette.COLOURS), self.colour)
        if "ps-critical" in classes:
            self.colour = "hold"
        if "ps-key" in classes and "wait" not in classes:
            styles.append(f"background:{palette.between(self.colour)}")
        elif tag == "i" and "style" in given:  # the filling of a meter
            styles += [
                given["style"],
                f"display:block;height:4px;background:{palette.between(self.colour)}",
            ]
        elif tag == "img":
            styles.append(given["style"])
        kept: dict[str, str] = {
            k: given[k] for k in ("src", "alt", "width", "colspan") if k in given
        }
        kept |= {"style": ";".join(styles)} if styles else {}
        # On the site a style sheet parts these from what stands before them.
        if self.html.endswith(("</b>", "</span>")) and tag in ("span", "small") and not attrs:
            self.html += "<br>"
        self.html += f"<{tag}" + "".join(f' {k}="{escape(v)}"' for k, v in kept.items()) + ">"

    def handle_endtag(self, tag: str) -> None:
        if self.left_out:
            self.left_out -= tag not in ("br", "img")
        else:
            self.html += f"</{tag}>"

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        """Only a shape closes itself, and those that are left belong to a film's counters."""

    def handle_data(self, data: str) -> None:
        self.html += "" if self.left_out else escape(data)


def _image(html: str) -> str:
    """A chart, film, graph or icon, as an image that has its own styles and its own paper."""
    svg = html[html.index("<svg") : html.rindex("</svg>")]
    opening, _, shapes = svg.partition(">")
    motion = ""
    if padding := re.search(r"padding:0 (\d+)px 0 (\d+)px", html):
        right, left = map(int, padding.groups())
        width, height, margin = WIDTH, int(_attribute(opening, "height")), OVERHANG
        frame = f'x="{left}" width="{width - left - right}" height="{height}"'
        shapes += _points(html)
    else:
        *_, width, height = map(int, _attribute(opening, "viewBox").split())
        scale, margin = (0.8, 3) if "ps-icon" in opening else (1.2, OVERHANG)
        width, height = round(scale * width), round(scale * height)
        frame = f'viewBox="{_attribute(opening, "viewBox")}" width="{width}" height="{height}"'
    if film := re.match(r"<style>(.*?)</style>.*?(--lasts:.*?;)", html):
        motion = f"{film[1]}.ps{{{film[2]}{_attribute(opening, 'style')}}}"
    width, height = width + 2 * margin, height + 2 * margin
    drawn = f'<svg class="{_attribute(opening, "class")}" {frame}>{shapes}</svg>'
    image = (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="ps" width="{width}" height="{height}" '
        f'viewBox="{-margin} {-margin} {width} {height}" text-anchor="middle">'
        f"<style>{_styles(drawn)}{motion}</style>"
        f'<rect x="{-margin}" y="{-margin}" width="100%" height="100%" rx="6" '
        f'style="fill:var(--paper)"/>{drawn}</svg>'
    )
    return ("<div>" if film else "") + (  # a film's own <div> is among what this replaces
        f'<img src="data:image/svg+xml;base64,{base64.b64encode(image.encode()).decode()}" '
        f'alt="{_attribute(opening, "aria-label")}" width="{width}" '
        f'style="display:block;max-width:100%;margin:4px auto">'
    )


def _attribute(tag: str, name: str) -> str:
    found = re.search(f' {name}="([^"]*)"', tag)
    return found[1] if found else ""


def _points(chart: str) -> str:
    """The handles that lie over a chart, as plain dots in it."""
    dots, top, height = "", 0.0, 0.0
    for kind, classes, style in re.findall(
        r'"ps-(drag|track|handle) ?(\w*)"[^>]*style="(.*?)"', chart
    ):
        place = {name: float(x) for name, x in re.findall(r"(\w+):(-?[\d.]+)", style)}
        if kind == "handle":
            y = top + height * place.get("top", 50) / 100
            dots += f'<circle cx="{place["left"]}%" cy="{y:.1f}" r="7" class="{classes or "ink"}"/>'
        else:
            top, height = place["top"], place.get("height", 44)
    return dots


def _styles(svg: str) -> str:
    """The panels' rules for SVG, less those whose classes this picture does not have."""
    light, dark = palette.variables()
    used = set(" ".join(re.findall(r'class="(.*?)"', svg)).split())
    kept = [f".ps{{{light};color:var(--ink);font-family:system-ui,sans-serif}}"]
    kept.append(f"@media(prefers-color-scheme:dark){{.ps{{{dark}}}}}")
    unconditional = re.sub(r"@[^{]*\{(?:[^{}]*\{[^{}]*\})*\s*\}", "", stylesheet())
    for selector, declarations in re.findall(r"\s*([^{}]+)(\{[^{}]*\})", unconditional):
        classes = set(re.findall(r"\.([\w-]+)", selector)) - {"ps"}
        is_for_shapes = re.match(
            r"\.ps (svg[ .]|\.(ps-moving|ps-stretched|ps-graph |\w+$))", selector
        )
        if is_for_shapes and (classes & used or not classes) and "width: 100%" not in declarations:
            kept.append(selector + declarations)
    return "".join(kept)
