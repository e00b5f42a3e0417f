"""Section 5: the best l, the regimes, and the closing advice. Then our own results."""

from functools import partial

from ..claim import Claim
from ..proofs import meanings, plans, simulation
from ..proofs.evidence import both, proved, sampled
from ..proofs.meanings import JOURNEYS, MEANINGS, holds
from ..proofs.regions import region
from . import notes

UNDER_EVERY_RULE = proved(meanings.every_rule, **MEANINGS)
WITH_TWO_BUSES = both(proved(plans.derived), sampled(plans.simulated, "simulated plans"))

CLAIMS = [
    Claim(
        "Section 5",
        "Only J2 and J3 can wait in transit, which would make {}",
        "wt1j == 0",
        UNDER_EVERY_RULE,
        right="wt1j == lambda1 - T1",
        note=notes.TRANSIT,
        tag="transit",
        in_words="before (22), that only J2 and J3 have a wait in transit",
    ),
    Claim(
        "Section 5",
        "The wait to board follows from the cycle time: {}",
        "wb1j == lambda1/2",
        sampled(simulation.at_random, "timetables"),
        right="wb1j == lambda1/2 + variance/(2*lambda1)",
        provided=("each departure counts equally", UNDER_EVERY_RULE),
        note=notes.EQUAL_WEIGHT,
        tag="boarding",
        in_words="by each entry of (29), that boarding R1 takes half of `λ1`",
    ),
    Claim(
        "Section 5",
        "Under S1, the choice `l = n` is best on every journey: {}",
        "wi1 >= wmi1",
        holds("any", "l ≤ n", JOURNEYS),
    ),
    Claim(
        "Section 5",
        "As `l` grows, S4 becomes S2 on every journey: {}",
        "lim_wi4 == wi2",
        holds("any", "l > n", JOURNEYS),
    ),
    Claim(
        "Section 5",
        "Under S3, the choice `l = n` is best too. On J2 the wait to board alone shows it: {}",
        "w13 >= wm13; wb23 >= wm23; w33 >= wm33",
        holds("any", "l ≤ n"),
    ),
    Claim(
        "Section 5",
        "Under S4, the journeys J1 and J3 do best in the limit: {} for `i = 1, 3`",
        "wi4 >= wi2",
        holds("any", "l > n", (1, 3)),
    ),
    Claim(
        23,
        "For `r > 0`, whether `w24` has slope 0 does not depend on `l`: {}",
        "2*(l + 1)**2*slope == (2*n + 2)*T1 - (2*n + 5)*r",
        holds("r > 0", "l > n"),
    ),
    Claim(
        24,
        "For `r > 0` and `l > n`, that slope is 0 at {}",
        "r_c == (2*n + 2)/(2*n + 5)*T1",
        plans.also_derived(holds("r > 0", "l > n", r_c=meanings.flat_remainder)),
    ),
    Claim(
        25,
        "For `r > 0`, the slope of the formula in (23) is {}",
        "slope == (2*n + 5)*(r_c - r)/(l + 1)**2",
        holds("r > 0", "l > n"),
        right="slope == (2*n + 5)*(r_c - r)/(2*(l + 1)**2)",
        note=notes.HALF,
    ),
    Claim(
        "Section 5",
        "If `r < r_c`, then {}, so `l = n + 1` is best",
        "slope > 0",
        holds("r < r_c", "l > n"),
        provided=("`r > 0`", holds("0 < r < r_c", "l > n")),
        note=notes.NO_REMAINDER,
        tag="rising",
        in_words="after (25), that `w24` rises with `l` when `r < r_c`",
    ),
    Claim("Section 5", "If `r > r_c`, then {}", "slope < 0", holds("r > r_c", "l > n")),
    Claim("Section 5", "If `r = r_c`, then {}", "slope == 0", holds("r = r_c", "l > n")),
    Claim(
        "Section 5",
        "S2 is best for J1, J3 and J4: {} for `i ≠ 2`",
        "wmi2 <= wmi1 == wmi3; wmi2 <= wmi4",
        holds(journeys=(1, 3, 4)),
    ),
    Claim("Figure 6", "At `r = r_c`, two lines cross: {}", "wm22 == wm24", holds("r = r_c")),
    Claim("Figure 6", "At `r = r_s`, two lines cross: {}", "wm21 == wm22", holds("r = r_s")),
    Claim(
        26,
        "For `r > 0`, the rules S1 and S2 tie on J2 at {}",
        "r_s == (2*n + 2)/(2*n + 3)*T1",
        plans.also_derived(holds("r > 0", r_s=meanings.tying_remainder)),
    ),
    Claim("Section 5", "If `r > r_s`, then {}", "wm22 < wm21 < wm24", holds("r > r_s")),
    Claim("Section 5", "If `r_c < r < r_s`, then {}", "wm21 < wm22 < wm24", holds("r_c < r < r_s")),
    Claim(
        "Section 5",
        "If `r < r_c`, then {}",
        "wm21 < wm24 < wm22",
        holds("r < r_c"),
        provided=("`r > 0`", holds("0 < r < r_c")),
        note=notes.NO_REMAINDER,
        tag="third ordering",
    ),
    Claim(
        "Section 5",
        "If `r > r_s`, then S2 is best, whoever rides: {}",
        "Wbar2 <= Wbar1; Wbar2 <= Wbar3; Wbar2 <= Wbar4",
        holds("r > r_s"),
    ),
    Claim(
        (22, 27),
        "If `0 < r < r_s`, then S1 and S2 have the same mean wait when {}",
        "n2 == r/((2*n + 3)*(r_s - r))*(3*n1 + n3)",
        holds("0 < r < r_s", n2=meanings.tying_riders),
    ),
    Claim(
        27,
        "If `r < r_s` and `n2 > r·(3n1 + n3)/((2n + 3)·(r_s − r))`, then S1 is best: {}",
        "Wbar1 <= Wbar2; Wbar1 <= Wbar3; Wbar1 <= Wbar4",
        proved(meanings.beyond_threshold, **MEANINGS),
    ),
    Claim(
        "Section 5",
        "So (27) settles the choice. S3 ties with S1, and for no `l` does S4 beat both S1 and S2: "
        "with `θ = (n + 1)/(l + 1)`, we have {}",
        "Wbar3 == Wbar1; Wbar4 >= theta*Wbar1 + (1 - theta)*Wbar2; 0 < theta < 1",
        holds("any", "l > n", Wbar4=partial(meanings.total_wait, "w", 4)),
        tag="advice",
    ),
    Claim("Section 5", "Since `n ≥ 1`, we have {}", "4*T1/5 <= r_s < T1", holds()),
    Claim(
        "Section 5",
        "With `r` uniform, as in (28), the chance is greater than 80% as soon as `n ≥ 2` can "
        "occur, since each such `n` has {}",
        "chance > 4/5",
        holds("any", "n ≥ 2", chance=meanings.chance_if_uniform),
        tag="80%",
    ),
    Claim(
        28,
        "For arbitrary `T1` and `T2`, we have {}",
        "chance >= 4/5",
        sampled(meanings.two_point_chances, "distributions"),
        provided=("`r` is uniform between 0 and `T1`", holds(chance=meanings.chance_if_uniform)),
        note=notes.UNIFORM,
    ),
]

OURS = [
    Claim(
        "Ours",
        "With random arrivals and `m2` buses on R2, under any periodic plan, the mean wait on J2 "
        "is {}",
        "w2 >= T2/(2*m2)",
        sampled(plans.small_plans, "plans"),
        tag="bound",
    ),
    Claim(
        "Ours",
        "If `T2 ≥ 2T1`, let R1 run P2 with `l` one less than `n`, and let R2 leave at `T1` and "
        "every `T2` after. With random arrivals, the waits on J1 to J4 are {}",
        "w1 == T1/2 + r*(3*T1 + r)/(2*T2); w2 == T2/2; w3 == 3*T2/2 - T1; w4 == T2/2",
        WITH_TWO_BUSES,
        tag="four waits",
    ),
    Claim(
        "Ours",
        "If `T2 ≥ 2T1`, that plan needs one bus on each route, and meets the bound: {}",
        "m1 == m2 == 1; w2 == T2/(2*m2)",
        WITH_TWO_BUSES,
        tag="bound met",
    ),
    Claim(
        "Ours",
        "With `m1` buses on R1 as well, the other bounds are {}",
        "w1 >= T1/(2*m1); w2 >= T1/(2*m1); w3 >= max(T1/(2*m1), T2/(2*m2)); w4 >= T2/(2*m2)",
        sampled(plans.small_plans, "plans"),
        tag="other bounds",
    ),
    Claim(
        "Ours",
        "With `n + 1` buses on R2, all but J4 can have the paper's waits under S1: {}",
        "m2 <= n + 1; w1 == wm11; w2 == wm21; w3 == wm31",
        sampled(plans.with_enough_buses, "plans"),
        tag="enough",
    ),
    Claim(
        "Ours",
        "If `r > 0`, then with random arrivals and only `n` buses on R2, the bound on J2 is above "
        "the paper's wait: {}",
        "T2/(2*n) > wm21",
        proved(region("r > 0"), wm21=MEANINGS["wm21"]),
        tag="needed",
    ),
    Claim(
        "Ours",
        "In the paper's model no periodic timetable beats its advice: {}",
        "mean >= advised",
        sampled(plans.lists_of_holds, "timetables"),
        tag="nothing better",
    ),
    Claim(
        "Ours",
        "With random arrivals and odd `n`, holding every other bus for `2r/(n + 1)` beats the even "
        "hold by {}",
        "g == r**2*(n1 - n2 - n3)/(2*(n + 1)*(T1 + T2)*N)",
        sampled(plans.every_other_bus, "timetables"),
        tag="every other bus",
    ),
    Claim(
        "Ours",
        "Lemma 1: no hold need last a lap, since a further departure turns any journey's mean wait "
        "`w` into {}",
        "v <= w",
        sampled(plans.with_one_more, "waits"),
        tag="Lemma 1",
    ),
    Claim(
        "Ours",
        "With one bus on each route, the graph of plans in whole minutes has an eigenvalue `λ`. "
        "The best of those plans has a mean wait `b` with {}",
        "b*N + lambda_ == 0",
        sampled(plans.tiny_towns, "towns"),
        tag="eigenvalue",
    ),
    Claim(
        "Ours",
        "Lemma 2: if both laps are whole minutes, any other plan for those two buses has {}",
        "mean >= b - (n1/T1 + (n2 + n3 + n4)/T2)/(8*N)",
        sampled(plans.tiny_towns, "towns"),
        tag="Lemma 2",
    ),
    Claim(
        "Ours",
        "In the paper's model with further routes, let `b` be the mean wait on the best circuit of "
        "the graph of whole gaps. Any periodic timetable has {}",
        "mean >= b",
        sampled(plans.small_hubs, "timetables"),
        tag="further routes",
    ),
]
