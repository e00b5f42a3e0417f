"""The files that a page loads: few of them, each named by its contents so that it can be cached."""

import hashlib
import re
from pathlib import Path

from sphinx.application import Sphinx

FOLDER = "_static/lasting"
# The theme sends these with every page, and the book's pages have no use for them.
UNUSED = re.compile(
    "fontawesome|design|thebe|toggle|copybutton|clipboard|search(tools|index)|language_data"
    "|sphinx_highlight",  # found.mjs marks a search's words instead
    re.I,
)
_SHEET = re.compile(r'<link(?=[^>]*rel="stylesheet")[^>]*href="([^"?]+)[^>]*>\s*')
_SCRIPT = re.compile(r"<script(?![^>]*data-cfasync|[^>]*json)([^>]*)>(.*?)</script>\s*", re.S)
_PRELOAD = re.compile(r'<link rel="preload" as="script"[^>]*>\s*')


def ship(app: Sphinx, name: str, data: bytes) -> str:
    """Put a file in the site, and return the name that it has there."""
    stem, _, suffix = name.rpartition(".")
    path = Path(app.outdir, FOLDER, f"{stem}.{hashlib.sha256(data).hexdigest()[:10]}.{suffix}")
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists():
        path.write_bytes(data)
    return path.name


def _is_used(text: str) -> bool:
    return not UNUSED.search(text)


def script_of_theme(page: Path) -> str:
    """The scripts that the theme puts in a page, as one."""
    codes = []
    for script in _SCRIPT.finditer(page.read_text(encoding="utf-8")):
        source = re.search(r'src="([^"?]+)', script[1])
        if _is_used(script[0]) and ".pagename" not in script[2]:
            codes.append((page.parent / source[1]).read_text("utf-8") if source else script[2])
    return re.sub(r"//# sourceMappingURL=.*", "", "\n;".join(codes))


def sheets_of_theme(page: Path) -> list[Path]:
    names = _SHEET.findall(page.read_text(encoding="utf-8"))
    return [page.parent / name for name in names if _is_used(name)]


def relink(html: str, head: str, keep_scripts: bool) -> str:
    """A page with `head` in place of the theme's thirty requests."""

    def kept(script: re.Match[str]) -> str:
        is_dead = re.search("fontawesome|thebe|togglebutton|copybutton", script[0], re.I)
        return script[0] if keep_scripts and not is_dead else ""

    html = _SCRIPT.sub(kept, _PRELOAD.sub("", _SHEET.sub("", html)))
    return html.replace("</head>", f"{head}\n</head>", 1)
