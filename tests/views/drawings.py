"""Every figure, with the book's numbers and far from them, and some labels that it must show."""

import sympy

import mplib as mp
from mplib.buses import P1, P2, TOWN, Hub, Plan, Routes, derive, ring
from mplib.views import figures

SLOW = mp.Matrix([[2, 8, None], [2, 3, 2], [None, 2, 4]])
PLAN = mp.schedule(TOWN.graph)
RAILWAY = mp.schedule(
    mp.EventGraph(
        [
            ("Saint Petersburg", "Helsinki Central", "2100.5", 1),
            ("Helsinki Central", "Saint Petersburg", 3000, 2),
        ]
    )
)
RULES = ["S1 hold to connect", "S2 never hold", "S4 hold rarely"]
T1, r = sympy.symbols("T1 r", positive=True)
RIVALS = {"often": derive({2: 2 * T1 + r}, 5, "random"), "S2": derive({}, 5, "random")}
DRAWINGS = {
    "loops": (lambda: figures.loops(Routes("2001/2", 90_000)), ["R1", "R2", "S"]),
    "graph": (lambda: figures.precedence(TOWN.graph), [*TOWN.routes, "45 (3)"]),
    "rule": (lambda: figures.rule(P2(Routes(3, 7), 3), ring(4, "7/5")), ["4", "7/5"]),
    "figure 6": (lambda: figures.figure_6(3, 2), [*RULES, "9/2"]),
    "figure 6, n = 1": (lambda: figures.figure_6("2001/2", 1), [*RULES, "1000.5"]),
    "figure 6, n = 100": (lambda: figures.figure_6("0.01", 100), RULES),
    "reversal": (lambda: figures.reversal(3, 2), ["S2 never hold", "2.4"]),
    "reversal, small": (lambda: figures.reversal("0.03", 100), ["S2 never hold"]),
    "journey": (lambda: figures.journey(P2(Routes(3, 7), 3)), ["0", "9", "13", "R2", "7"]),
    "journey, n = 100": (lambda: figures.journey(P1(Routes(3, 301), 100)), ["304", "301"]),
    "decimal laps": (lambda: figures.journey(P1(Routes(7.3, 27.7), 3)), ["14.6", "27.7", "6.55"]),
    "timetables": (lambda: figures.timetables(P1(Routes(3, "8.5"), 2), 30), ["0", "23"]),
    "plan's journey": (
        lambda: figures.journey(Plan(Routes(20, 45), 46, (0, 23), (10,)), 1),
        ["13", "45", "115"],
    ),
    "map": (lambda: figures.answer_map(Routes(3, "25/3")), ["1×", "1 in 3", "100%"]),
    "map, n = 100": (lambda: figures.answer_map(Routes(1, "100.5")), ["97×", "hold"]),
    "pace": (lambda: figures.cycle_time(Routes(3, 7)), ["S1", "S2 never hold", "S3", "10"]),
    "pace, n = 100": (lambda: figures.cycle_time(Routes(1, "100.5")), ["S2", "S4", "100"]),
    "delays": (lambda: figures.delays({"None": TOWN.delays("Campus", 8, 13)}), ["None", "32"]),
    "many delays": (lambda: figures.delays({"None": TOWN.delays("Campus", "8.5", 30)}), ["42.5"]),
    "schedule": (lambda: figures.schedule(PLAN, 20), [*TOWN.routes, "headway 20"]),
    "long names": (lambda: figures.schedule(RAILWAY), ["Saint Pe…sburg"]),
    "slacks": (lambda: figures.slacks(PLAN), ["Harbour → Hospital", "15", "0, the bottleneck"]),
    "long arcs": (lambda: figures.slacks(RAILWAY), ["Saint Pe…sburg → Helsinki…ntral"]),
    "settling": (lambda: figures.settling(SLOW, (0, 0, 6)), ["0", "26", "40", "66"]),
    "slow settling": (lambda: figures.settling(SLOW, (0, 0, 6), 30), ["0"]),
    "trade": (lambda: figures.trade(Routes(12, 42), [(8, 9)]), ["S1 hold to connect", "12"]),
    "hub": (lambda: figures.hub(Hub(7.5, {11: 1, 42.5: 2}), (7.5, 9)), ["0", "16.5"]),
    "rivals": (lambda: figures.rivals(RIVALS, (1, 9, 1, 0)), ["often", "S2", "0.2"]),
    "no trade": (lambda: figures.trade(Routes(12, 36), [(8, 9)]), ["S1 hold to connect"]),
}
