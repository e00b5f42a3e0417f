"""Why each slip is one, and what follows from it. The verdicts are computed elsewhere."""

from .claim import Note

INVERSE = Note(
    "Minus infinity has no inverse",
    "Adding anything to −∞ leaves −∞, just as multiplying by zero leaves zero.",
    "None. This is the usual convention, and the paper never divides by −∞.",
)
SPACING = Note(
    "The spacing of the extra buses",
    "With m extra buses there are m + 1 on the ring, so an even spacing is T2/(m + 1).",
    "None. The paper offers T2/m only as a way to think of δ, and takes m to be large.",
)
STATES = Note(
    "The number of artificial states",
    "A lag of l + 1 needs l states, and the paper goes on to list exactly l of them.",
    "None. The equations and the matrix use l.",
)
NO_STATES = Note(
    "The first-order form of P1 needs l ≥ 1",
    "With l = 0 there is no artificial state to carry the weight n·T1, and n·T1/l is undefined.",
    "None. Rule (12) makes sense at l = 0, and (15) is right there too.",
)
SLOTS = Note(
    "How many buses are synchronised",
    "One departure in l + 1 is held. With no holds, buses would leave in the slots T1, 2·T1, …, "
    "(n + 1)·T1. The hold disturbs all but the first l of these, which fits the printed count.",
    "None. The two counts agree at l = n, which is the rule that the paper advises.",
)
REVERSED = Note(
    "The inequality in (20) points the wrong way",
    "The left side is T1 + r/(l + 1), and r is never negative. Holding a bus cannot speed it up.",
    "None. Equation (19) is right, and it is the reversed inequality that justifies it.",
)
TRANSIT = Note(
    "Passengers on J1 wait in transit too",
    "They sit on the bus while it is held at S.",
    "None. The first row of (30) counts that wait correctly.",
)
HALF = Note(
    "The slope in (25) lacks a factor of one half",
    "The 2 in the denominator of w24 survives the differentiation.",
    "None. Only the sign of the slope is used.",
)
MISSING_THREE = Note(
    "One entry of (32) has lost a 3",
    "Putting l = n + 1 in the first row of (31) gives 3r in the numerator.",
    "It rescues one. With T1 = 3, T2 = 7 and riders (3, 1, 0, 0), the printed matrix makes S4 the "
    "best rule, against the paper's own advice. With the right entry, S4 is never strictly best.",
)
NO_REMAINDER = Note(
    "When r = 0 there is nothing to wait for",
    "The passenger is back just as a bus leaves, and catches it. No bus is held under S2 or S4, "
    "and the wait to change is 0. The printed waits are the limits as r falls to 0.",
    "Only at r = 0 itself, where the four columns of (32) tie. The advice is still a best choice.",
)
EARLIER_BUS = Note(
    "Under S3, a passenger may catch an earlier bus",
    "The formula has the passenger leave n + 1 departures after setting out. When l is small, "
    "the holds add up, and an earlier departure is late enough to catch.",
    "None. The condition always holds at l = n, which remains the best l for S3.",
)
UNIFORM = Note(
    "A probability needs a distribution",
    "Travel times could be drawn so that r always lies above r_s. If r is uniform between 0 and "
    "T1, the chance is r_s/T1.",
    "None for the rules. The figure of 80% depends on that reading.",
)
AT_LEAST = Note(
    "At least 80%, rather than more",
    "At n = 1 the chance is exactly 4/5.",
    "None. Equation (28) itself says ≥.",
)
EQUAL_WEIGHT = Note(
    "Each departure is counted equally",
    "The wait to board is half the mean headway only if every departure carries as many people, "
    "or if the headways are equal. Passengers who come at random gather in the long gaps.",
    "This one can matter. With random arrivals, r_s is a little lower and (27) asks for more "
    "riders on J2. Spreading the hold evenly over all buses restores the paper's figures.",
)
