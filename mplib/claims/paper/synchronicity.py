"""Section 4: the ring of extra buses, and the rules P1 and P2."""

from functools import partial

from mplib.buses import P1, P2

from ..claim import Claim
from ..proofs import systems
from ..proofs.evidence import by_definition, proved, sampled
from ..proofs.regions import region
from ..proofs.timetable import share_held, share_of_slots_lost
from . import notes

EVERYWHERE, SHORT_LAG, LONG_LAG = (region("any", lag) for lag in ("any", "l ≤ n", "l > n"))
cycle_time_of_p1, cycle_time_of_p2 = (partial(systems.cycle_time, rule) for rule in ("S1", "S3"))

CLAIMS = [
    Claim(
        "Section 4",
        "With many extra buses, `δ` can be thought of as `T2/m`: an even spacing has "
        "`T2 = (m + 1)·δ`, and so {}",
        "T2/m == (1 + 1/m)*delta",
        by_definition(proved(systems.even_ring)),
        tag="spacing",
    ),
    Claim(
        11,
        "The ring of extra buses has {}",
        "lambda2 == delta",
        sampled(systems.rings, "rings"),
    ),
    Claim(
        "before (13)",
        "P1 is rewritten with {} artificial states",
        "s == n",
        sampled(systems.artificial_states, "rules"),
        right="s == l",
        note=notes.STATES,
        in_words="before (13), that the number `s` of artificial states is `n`",
    ),
    Claim(
        (12, 13),
        "The way through the artificial states weighs what P1 asks: {}",
        "l*(n*T1/l) + (T1 + r) == T1 + T2",
        proved(EVERYWHERE),
        provided=("`l ≥ 1`", proved(region("any", "l ≥ 1"))),
        note=notes.NO_STATES,
        in_words="in (13), that each artificial state adds `n·T1/l`",
    ),
    Claim(
        14,
        "The matrix that gives the timetable of P1 has {} for `i > 1`",
        "a11 == T1; a12 == T1 + r; link == n*T1/l",
        sampled(lambda: systems.first_order(P1), "rows of matrices"),
    ),
    Claim(
        15,
        "P1 with `l > n` has {}",
        "lambda1 == T1",
        proved(LONG_LAG, lambda1=cycle_time_of_p1),
    ),
    Claim(
        15,
        "P1 with `l ≤ n` has {}",
        "lambda1 == ((n + 1)*T1 + r)/(l + 1)",
        proved(SHORT_LAG, lambda1=cycle_time_of_p1),
    ),
    Claim(
        "Section 4",
        "Since `r` is a remainder, {}",
        "max(T1, r) == T1",
        by_definition(proved(region())),
    ),
    Claim("Section 4", "If `l > n`, then {}", "l == max(l, n + 1)", proved(LONG_LAG)),
    Claim(
        16,
        "If `l > n`, then {}",
        "((n + 1)*T1 + r)/(l + 1) < ((n + 1)*T1 + T1)/(l + 1) == (n + 2)*T1/(l + 1) <= T1",
        proved(LONG_LAG),
    ),
    Claim(
        "Section 4",
        "P1 with `l > n` synchronises a share {} of the buses",
        "sigma == 0",
        proved(LONG_LAG, sigma=partial(share_held, "S2")),
    ),
    Claim(
        "Section 4",
        "P1 with `l ≤ n` synchronises a share {} of the buses",
        "sigma == (n - l + 1)/(n + 1)",
        proved(SHORT_LAG, sigma=partial(share_held, "S1")),
        provided=(
            "`r > 0`, and the share counts the free-running departures that are displaced",
            proved(region("r > 0", "l ≤ n"), sigma=share_of_slots_lost),
        ),
        note=notes.SLOTS,
        tag="share under P1",
        in_words="after (16), that P1 synchronises `n − l + 1` buses in `n + 1`",
    ),
    Claim(
        "Section 4",
        "No `l` makes P1 faster than `l > n` does: {}",
        "lambda1 >= T1",
        proved(EVERYWHERE, lambda1=cycle_time_of_p1),
    ),
    Claim(
        (17, 18),
        "The way through the artificial states weighs what P2 asks: {}",
        "l*T1 + (T1 + r) == (l + 1)*T1 + r",
        by_definition(proved(EVERYWHERE)),
    ),
    Claim(
        18,
        "The matrix that gives the timetable of P2 has {} for `i > 1`",
        "a11 == T1; a12 == T1 + r; link == T1",
        sampled(lambda: systems.first_order(P2), "rows of matrices"),
    ),
    Claim(
        19,
        "P2 has {}",
        "lambda1 == ((l + 1)*T1 + r)/(l + 1)",
        proved(EVERYWHERE, lambda1=cycle_time_of_p2),
    ),
    Claim(
        20,
        "For every `l`, we have {}",
        "((l + 1)*T1 + r)/(l + 1) <= T1",
        proved(EVERYWHERE),
        right="((l + 1)*T1 + r)/(l + 1) >= T1",
        note=notes.REVERSED,
    ),
    Claim(
        "Section 4",
        "P2 synchronises a share {} of the buses",
        "sigma == 1/(l + 1)",
        proved(EVERYWHERE, sigma=partial(share_held, "S3")),
        provided=("`r > 0`", proved(region("r > 0", "any"), sigma=partial(share_held, "S3"))),
        note=notes.NO_REMAINDER,
        tag="share under P2",
        in_words="after (20), that P2 synchronises one bus in `l + 1`",
    ),
    Claim(
        21,
        "Under P2, {}",
        "lim_lambda1 == T1",
        proved(region(), lim_lambda1=systems.limit_of_p2),
    ),
    Claim(
        "Section 4",
        "No finite `l` does better than that limit, since {}",
        "next_lambda1 <= this_lambda1",
        proved(
            EVERYWHERE,
            this_lambda1=cycle_time_of_p2,
            next_lambda1=lambda at: cycle_time_of_p2({**at, "l": at["l"] + 1}),
        ),
    ),
]
