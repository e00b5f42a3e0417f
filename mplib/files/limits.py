"""How much the reader takes: about what `analyse` can answer in a minute."""

MAX_BYTES = 20_000_000
MAX_ARCS = 500_000
MAX_NODES = 100_000
MAX_DIGITS = 60  # of a number, and of the denominator that the times have in common
