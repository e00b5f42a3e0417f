"""Released links: the chapter, the fragment, the panel, and a result with its value."""

# Readers keep links, so these must open in every release. Add to them; never change one.
STORED_LINKS = [
    ("index", "#station.bus=leaves&station.t2=8", "station", "j2-leaves", "5/2"),
    ("semiring", "#matrix.a=1+1%0A%CE%B5+2", "matrix", "eigenvalue", "2"),
    (
        "waiting-times",
        "#waiting-times.t1=2&waiting-times.t2=5&regimes.t2=60/7",
        "regimes",
        "regime",
        "r = r_s",
    ),
    ("partial-synchronicity", "#cycle-time.case=P2", "cycle-time", "lambda1", "34/9"),
    ("more-buses", "#town.campus=3&town.drop=harbour-hospital", "town", "headway", "35/2"),
    ("your-network", "#network.arcs=1%2C9%0A2%2C3", "network", "eigenvalue", "11/2"),
    ("anything-better", "#few-buses.t1=15&few-buses.t2=35", "few-buses", "mean-wait", "328/15"),
    (
        "anything-better",
        "#your-plan.challenge=random&your-plan.period=27&your-plan.r1=0%2C+12&your-plan.r2=",
        "your-plan",
        "outcome",
        "won",
    ),
]
