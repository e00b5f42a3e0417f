"""One palette for figures and panels, after Okabe and Ito's for colour-blind readers.

Each colour is a pair, for a light page and a dark one. None carries meaning alone.
"""

COLOURS = {
    "R1": ("#0069a6", "#62b8ee"),
    "R2": ("#b84a00", "#ff9d5c"),
    "S1": ("#007455", "#4fd1a5"),
    "S2": ("#a33d7b", "#f0a0cf"),
    "S3": ("#5749c2", "#b3aaff"),
    "S4": ("#5f6368", "#b4b9c0"),
    "hold": ("#e6a700", "#f0c84a"),
    "ink": ("#1f2430", "#e4e7ec"),
    "soft": ("#596070", "#a9b1bf"),
    "line": ("#d3cfc6", "#4b5463"),
    "paper": ("#f7f5f0", "#1e242d"),
    "page": ("#fffefb", "#14181f"),
    "error": ("#b3261e", "#ffb4ab"),
}
LIGHT = {name: light for name, (light, _) in COLOURS.items()}


def between(name: str) -> str:
    """Halfway between the two, for a bar on a page that may be either."""
    light, dark = (bytes.fromhex(colour[1:]) for colour in COLOURS[name])
    return "#" + bytes((a + b) // 2 for a, b in zip(light, dark, strict=True)).hex()


def variables() -> tuple[str, str]:
    """The colours as CSS variables, for a light page and for a dark one."""
    light, dark = (";".join(f"--{k}:{v[i]}" for k, v in COLOURS.items()) for i in (0, 1))
    return light, dark


def css() -> str:
    """The colours as CSS variables, and a class for each that paints with it."""
    light, dark = variables()
    is_dark = ':is([data-theme="dark"],[data-jp-theme-light="false"],.vscode-dark)'
    classes = "".join(f".ps .{name}{{color:var(--{name})}}" for name in COLOURS)
    return f".ps{{{light}}}\n@media screen{{{is_dark} .ps{{{dark}}}}}\n{classes}\n"
