"""Why each slip is one, and what follows from it. The verdicts are computed elsewhere."""

from ..claim import Note

EQUAL_WEIGHT = Note(
    "equal-weight",
    "Each departure is counted equally",
    "The wait to board is half the mean headway if every departure carries as many people, "
    "or if the headways are equal. Passengers who come at random gather in the long gaps.",
    "All of Section 5 and the Appendix inherits this weighting. With random arrivals, `r_s` is a "
    "little lower and the threshold (27) moves, so the advice can change in a close case.",
)
MISSING_THREE = Note(
    "missing-three",
    "One of the least waits has lost a 3",
    "Putting `l = n + 1` in the first row of (31) gives `3r` in the numerator.",
    "The printed matrix can make S4 the best rule, against the paper's own advice. "
    "With the right entry, S4 is never strictly best.",
)
EARLIER_BUS = Note(
    "earlier-bus",
    "Under S3, a passenger may catch an earlier bus",
    "The formula has the passenger leave `n + 1` departures after setting out. When `l` is small, "
    "the holds add up, and an earlier departure is late enough to catch.",
    "None. The condition always holds at `l = n`, which remains the best `l` for S3.",
)
NO_REMAINDER = Note(
    "no-remainder",
    "When `r = 0` there is nothing to wait for",
    "The passenger is back just as a bus leaves, and catches it. No bus is held under S2 or S4, "
    "and the wait to change is 0. The printed waits are the limits as `r` falls to 0.",
    "Only at `r = 0` itself, where the columns of (32) tie. The advice is still a best choice.",
)
REVERSED = Note(
    "reversed",
    "The `≤` should be `≥`",
    "Holding a bus cannot speed it up.",
    "None. Equation (19) is right, and it is the reversed inequality that justifies it.",
)
HALF = Note(
    "half",
    "The slope lacks a factor of one half",
    "Only its sign is used.",
    "None.",
)
TRANSIT = Note(
    "transit",
    "Passengers on J1 wait in transit too",
    "They sit through the hold, as (30) rightly has it.",
    "None.",
)
STATES = Note(
    "states",
    "There are `l` artificial states, not `n`",
    "The paper goes on to list `l` of them.",
    "None. The equations and the matrix use `l`.",
)
NO_STATES = Note(
    "no-states",
    "The first-order form of P1 needs `l ≥ 1`",
    "It divides by `l`.",
    "None. Rule (12) makes sense at `l = 0`, and (15) is right there too.",
)
UNIFORM = Note(
    "uniform",
    "A probability needs a distribution",
    "The bound holds if `r` is uniform between 0 and `T1`.",
    "None for the rules. The figure of 80% rests on that natural reading.",
)
SLOTS = Note(
    "slots",
    "P1 holds one bus in `l + 1`",
    "The paper's share, `(n − l + 1)/(n + 1)`, counts the departures that the hold displaces.",
    "None. The two counts agree at `l = n`, which is the rule that the paper advises.",
)
INVERSE = Note(
    "inverse",
    "Every element but `−∞` has an inverse",
    "As with zero in ordinary algebra, the exception usually goes unsaid.",
    "None. The paper never divides by `−∞`.",
)

# Each in order of weight.
WEIGHTY = (EQUAL_WEIGHT, MISSING_THREE, EARLIER_BUS, NO_REMAINDER)
SMALL = (REVERSED, HALF, TRANSIT, STATES, NO_STATES, UNIFORM, SLOTS, INVERSE)
