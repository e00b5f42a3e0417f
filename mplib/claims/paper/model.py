"""Section 3: two buses, and the two extreme cases."""

from ..claim import Claim
from ..proofs import systems
from ..proofs.evidence import by_definition, proved

UNDER_M1 = proved(lambda: systems.extreme("M1"))
UNDER_M2 = proved(lambda: systems.extreme("M2"))

CLAIMS = [
    Claim(
        8,
        "In one step of the model, `(x1, x2)` becomes {}",
        "next_x1 == max(a11 + x1, a12 + x2); next_x2 == max(a21 + x1, a22 + x2)",
        by_definition(proved(systems.one_step)),
    ),
    Claim(9, "The graph of M1 falls into {} parts", "c == 2", by_definition(UNDER_M1)),
    Claim(9, "Under M1, {}", "lambda1 == T1; lambda2 == T2", UNDER_M1),
    Claim(10, "The graph of M2 has {} strongly connected part", "c == 1", by_definition(UNDER_M2)),
    Claim(
        10,
        "M2 has three circuits, with means {}",
        "circuit_means == (T1, T2, (T1 + T2)/2)",
        UNDER_M2,
    ),
    Claim(10, "Under M2, {}", "lambda_ == T2 >= T1", UNDER_M2),
]
