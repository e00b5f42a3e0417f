"""How much the reader takes."""

MAX_BYTES = 4_000_000
MAX_ARCS = 50_000
MAX_NODES = 5_000
MAX_DIGITS = 60  # of a number, and of the denominator that the times have in common
