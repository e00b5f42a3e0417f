"""The verdicts that the book publishes. They are only ever compared with the computed ones."""

COUNT = 159
CORRECTED = ("before (13)", "(20)", "Section 5 transit", "(25)", "(32) wm14")
CONDITIONAL = (
    "Section 2 inverse",
    "(12), (13)",
    "Section 4 share under P1",
    "Section 4 share under P2",
    "Section 5 boarding",
    "Section 5 rising",
    "Section 5 third ordering",
    "(28)",
    "(30) wt22",
    "(30) wt23",
    "(30) wt24",
    "(31) w22",
    "(31) w23",
    "(31) w24",
    "(32) wm22",
    "(32) wm24",
)


def verdict(key: str) -> str:
    return "corrected" if key in CORRECTED else "conditional" if key in CONDITIONAL else "confirmed"
