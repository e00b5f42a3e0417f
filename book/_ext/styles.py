"""The site's one style sheet: the theme's, less what no page uses, and then the book's own."""

import base64
import re
from pathlib import Path

from mplib.views import model
from mplib.views.drawing.palette import css, variables

from . import npm, symbols

STATIC = npm.ROOT / "book" / "_static"
FACES = (
    (npm.SERIF, "STIX Two Text", 400, "normal"),
    (npm.SERIF, "STIX Two Text", 400, "italic"),
    (npm.SERIF, "STIX Two Text", 600, "normal"),
    (npm.SANS, "Source Sans 3", 400, "normal"),
    (npm.SANS, "Source Sans 3", 600, "normal"),
)
FIRST = ("icons", "frame", "book")


def embedded(font: Path) -> str:
    """A font inside its sheet, so that it comes with the first paint. `site.FONTS` waits for it."""
    data = base64.b64encode(font.read_bytes()).decode()
    return f"src:url(data:font/woff2;base64,{data});font-display:fallback"


def lean(path: Path) -> str:
    """One of our scripts or sheets, less its indentation and its lines of comment."""
    comments = r"^ *(//.*|/\*(?s:(?!\*/).)*\*/)\n"
    code = re.sub(comments, "", path.read_text("utf-8"), flags=re.M)
    return re.sub(r"(?m)^\s+", "", code)


def faces() -> str:
    parts = []
    for package, family, weight, style in FACES:
        name = f"{package.name.partition('/')[2]}-latin-{weight}-{style}.woff2"
        source = embedded(npm.unpacked(package) / "files" / name)
        face = f'font-family:"{family}";font-weight:{weight};font-style:{style};{source}'
        parts.append(f"@font-face{{{face}}}")
    return "\n".join(parts)


def own() -> str:
    light, dark = variables()
    parts = [faces(), f'html{{{light}}} @media screen{{html[data-theme="dark"]{{{dark}}}}}']
    sheets = [STATIC / f"{name}.css" for name in FIRST]
    sheets += sorted(set(STATIC.glob("*.css")) - set(sheets))
    of_panels = [path for path in model.SHEETS if path.stem != "jupyter"]
    parts += [css(), *map(lean, of_panels), symbols.stylesheet(), *map(lean, sheets)]
    return "\n".join(parts)


def of_theme(path: Path, words: set[str]) -> str:
    """A sheet with its imports in place, less the rules for classes that are not among `words`."""
    css = path.read_text(encoding="utf-8").removeprefix("\ufeff")
    css = re.sub(r'@import "([^"]+)";', lambda found: of_theme(path.parent / found[1], words), css)
    # icons.css stands in for the icon fonts.
    css = re.sub(
        r"@font-face\{[^}]*\}|@charset[^;]*;|/\*[^!].*?\*/|url\(file\.png\)", "", css, flags=re.S
    )

    def can_match(selector: str) -> bool:
        return set(re.findall(r"\.(-?[A-Za-z_][\w-]*)", selector)) <= words

    def pruned(rule: re.Match[str]) -> str:
        outside_brackets = re.sub(r"\([^()]*\)|\[[^]]*\]", "", rule[1])
        is_needed = "/*" in rule[1] or any(map(can_match, outside_brackets.split(",")))
        return rule[0] if is_needed else ""

    return re.sub(r"(?:(?<=[{}])|\A)([^{}]+)\{[^{}]*\}", pruned, css)
