"""The files that a page loads: few of them, each named by its contents so that it can be cached."""

import hashlib
import re
from pathlib import Path

from sphinx.application import Sphinx

FOLDER = "_static/lasting"
# The theme sends these with every page, and the book's pages have no use for them.
UNUSED = ("fontawesome", "design", "thebe", "searchtools", "language_data", "searchindex")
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
    return not any(name in text.lower() for name in UNUSED)


def _styles(path: Path) -> str:
    """A sheet with its imports in place, and without the icon fonts, which icons.css replaces."""
    css = path.read_text(encoding="utf-8").removeprefix("\ufeff")
    css = re.sub(r'@import "([^"]+)";', lambda found: _styles(path.parent / found[1]), css)
    css = re.sub(r"@font-face\{[^}]*Awesome[^}]*\}|\.fa-[\w.,-]+\{--fa:[^}]*\}", "", css)
    return re.sub(r"@charset[^;]*;|/\*# sourceMappingURL.*?\*/|url\(file\.png\)", "", css)


def bundle(app: Sphinx, page: Path, own_styles: str, own_head: str) -> None:
    """Replace the theme's thirty requests with one sheet, and one script that does not block."""
    html, scripts = page.read_text(encoding="utf-8"), list[str]()
    folder = "../" * (len(page.relative_to(app.outdir).parts) - 1) + FOLDER
    sheets = [_styles(page.parent / name) for name in _SHEET.findall(html) if _is_used(name)]
    sheet = ship(app, "book.css", "\n".join([*sheets, own_styles]).encode())
    head = (
        f'<link rel="stylesheet" href="{folder}/{sheet}">\n{own_head.replace("{}/", folder + "/")}'
    )

    def gather(script: re.Match[str]) -> str:
        source = re.search(r'src="([^"?]+)', script[1])
        if page.name == "search.html":  # its scripts depend on their places
            return "" if re.search("fontawesome|thebe", script[0], re.I) else script[0]
        if _is_used(script[0]) and ".pagename" not in script[2]:
            code = (page.parent / source[1]).read_text(encoding="utf-8") if source else script[2]
            scripts.append(re.sub(r"//# sourceMappingURL=.*", "", code))
        return ""

    html = _SCRIPT.sub(gather, _PRELOAD.sub("", _SHEET.sub("", html)))
    if scripts:
        script = ship(app, "theme.js", "\n;".join(scripts).encode())
        head += f'<script defer src="{folder}/{script}"></script>\n'
    page.write_text(html.replace("</head>", f"{head}</head>", 1), encoding="utf-8")
