"""People and buses, as shapes that stand on the origin."""

STAYER = "m-6 0v-7a6 6 0 0 1 12 0v7zm6-13.8a3.7 3.7 0 1 0-.01 0"
CHANGER = STAYER + "m-6.5-4.2h13v-1.6h-3l-1-4h-5l-1 4h-3z"  # a hat: colour is not the only sign
COLOURS = {STAYER: "R1", CHANGER: "R2"}
YOU = (
    '<path d="M0 0l-4-5h-8a7 7 0 0 1 0-15h24a7 7 0 0 1 0 15h-8z" class="ink solid"/>'
    '<text y="-8.5" class="paper heavy">you</text>'
)


def people(kind: str, *places: int) -> str:
    outline = "".join(f"M{x} 0{kind}" for x in places)
    return f'<path d="{outline}" class="{COLOURS[kind]} solid"/>'


def at(x: float, y: float, shapes: str, scale: float = 1) -> str:
    size = "" if scale == 1 else f"scale({scale})"
    return f'<g transform="translate({x} {y}){size}">{shapes}</g>'


def bus(route: str, seats: int, riders: str = "") -> str:
    """A bus seen from the side, with its riders in the window, 16 apart."""
    half = 8 * seats + 7
    wheels = f"M{13 - half} 8h0M{half - 13} 8h0"
    return (
        f'<rect x="{-half}" y="-30" width="{2 * half}" height="38" rx="8" class="{route}"/>'
        f'<rect x="{4 - half}" y="-26.5" width="{2 * half - 8}" height="26" rx="4" class="paper"/>'
        f'<path d="{wheels}" class="ink ps-wheels"/>{riders}'
    )
