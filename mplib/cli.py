"""Reproduce the paper, ask for advice, or analyse a network."""

import argparse
import io
import json
import os
import sys
import traceback
from collections.abc import Sequence
from math import ceil
from typing import Any, NoReturn

from mplib import __version__, files
from mplib.algebra.extras.notation import in_decimals, readable, spelt
from mplib.algebra.graph import Arc
from mplib.algebra.scalars import Scalar, exact, is_eps
from mplib.buses import Routes, advice, best_plan, best_timetable, passengers, recurrence
from mplib.files.entries import Numbers

JOURNEYS = ("J1 (R1 only)", "J2 (R1, R2, R1)", "J3 (R2, R1, R2)", "J4 (R2 only)")


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")


def _json(value: Any) -> None:
    print(json.dumps(value, indent=2, default=str))


def _exact(value: Scalar) -> str | None:
    return None if value is None else "-inf" if is_eps(value) else str(value)


def _list(values: Any) -> str:
    return ", ".join(map(readable, values))


def reproduce(options: argparse.Namespace) -> int:
    """check every statement of the paper"""
    from mplib import claims
    from mplib.claims import report

    entries = claims.ledger()
    if options.json:
        fields = (
            "where",
            "statement",
            "verdict",
            "evidence",
            "condition",
            "right",
            "counterexample",
        )
        _json([{field: getattr(entry, field) for field in fields} for entry in entries])
    else:
        print(report.terminal(entries, options.all))
    surprises = claims.surprises(entries)
    for surprise in surprises:
        _warn(surprise)
    if not surprises and not options.json:
        print("Every verdict is the one that the book publishes.")
    return 1 if surprises else 0


def advise(options: argparse.Namespace) -> int:
    """say which rule, or with --buses which timetable, makes the mean wait least"""
    routes, riders = Routes(*_times(options, "t1", "t2")), options.riders or ["1"] * 4
    if options.buses:
        if options.timetable == "earliest":
            raise ValueError("--buses makes timetables of its own: drop --timetable earliest")
        # JSON keeps its fractions, which programs read.
        with in_decimals("." in f"{options.t1}{options.t2}{options.step}" and not options.json):
            _advise_fleets(routes, riders, options)
    elif options.step is not None or options.prove:
        raise ValueError("--step and --prove are for the search of a plan: give --buses M1 M2")
    else:
        _advise_rule(routes, riders, options)
    return 0


def _times(options: argparse.Namespace, *names: str) -> list[Scalar]:
    """Numbers, or clock times as a file has them, in minutes. The two kinds are not mixed."""
    given = {name: getattr(options, name).strip() for name in names}
    if not any(":" in text for text in given.values()):
        return [
            exact(text, "the step" if name == "step" else name.upper())
            for name, text in given.items()
        ]
    return list(map(Numbers(given.values(), ",").time, given.values()))


def _laps(routes: Routes) -> str:
    return f"T1 = {readable(routes.t1)}, T2 = {readable(routes.t2)}"


def _riders(riders: list[str], options: argparse.Namespace) -> str:
    counts = ", ".join(f"{n} on {name}" for n, name in zip(riders, JOURNEYS, strict=True))
    return counts + ("" if options.riders else " (assumed: give --riders)")


def _waits(waits: Sequence[Scalar], mean: Scalar) -> str:
    return (
        ", ".join(f"J{i} {readable(wait)}" for i, wait in enumerate(waits, 1))
        + f"; mean {readable(mean)}"
    )


def _warn(words: str) -> None:
    print(f"mplib: {words}", file=sys.stderr)


def _labelled(lines: dict[str, str]) -> None:
    for label, words in lines.items():
        print(f"{label + ':':12}{words}")


def _advise_fleets(routes: Routes, riders: list[str], options: argparse.Namespace) -> None:
    (step,) = (1,) if options.step is None else _times(options, "step")
    best = best_timetable(routes, options.buses, riders, step)
    found = best_plan(routes, options.buses, riders, step, options.prove)
    m1, m2 = map(exact, options.buses)
    if exact(step) > min(routes.t1 / m1, routes.t2 / m2):
        _warn("these buses could leave more than once a step, so a shorter --step may do better")
    if options.arrivals == "per-departure":
        _warn("--arrivals per-departure is ignored: with --buses, riders arrive at random")
    if options.prove and m1 + m2 > 2:
        _warn("--prove needs one bus on each loop: larger fleets get only the simple bound")
    if options.json:
        _json(
            {
                "t1": routes.t1,
                "t2": routes.t2,
                "buses": (m1, m2),
                "riders": riders,
                "step": exact(step),
                "advice": str(best),
                "headways": best.headways,
                "offset": best.offset,
                "waits": best.waits,
                "mean_wait": best.mean_wait,
                "plan": {name: getattr(found.plan, name) for name in ("period", "r1", "r2")}
                | {x: getattr(found, x) for x in ("waits", "mean_wait", "bound", "is_best")},
            }
        )
        return
    h1, h2 = best.headways
    _labelled(
        {
            "Routes": _laps(routes),
            "Buses": f"{m1} on R1 and {m2} on R2, "
            f"of which the even timetable needs {ceil(routes.t1 / h1)} and {ceil(routes.t2 / h2)}",
            "Riders": _riders(riders, options),
            "Searched": f"in steps of {spelt(step)} (see --step): every even timetable with "
            f"headways up to {spelt(routes.t1 + routes.t2)}, and many uneven plans",
            "Best even": str(best),
            "Holds": f"after each lap a bus stands for {spelt(-routes.t1 % h1)} on R1, "
            f"and for {spelt(-routes.t2 % h2)} on R2",
            "Waits": _waits(best.waits, best.mean_wait),
            "R1 leaves": f"{_list(tuple(k * h1 for k in range(6)))}, …",
            "R2 leaves": f"{_list(tuple(best.offset + k * h2 for k in range(6)))}, …",
        }
    )
    print()
    saved, title = (
        1 - found.mean_wait / best.mean_wait,
        "Best plan" if found.is_best else "Best found",
    )
    uneven = {
        title: found.plan.in_words(readable),
        "Buses": "it needs {} on R1 and {} on R2".format(*found.plan.buses),
        "Waits": f"{_waits(found.waits, found.mean_wait)}, which is {float(saved):.1%} less, if "
        "riders arrive at random",
    }
    _labelled(uneven if saved else {title: "the same: no uneven plan that was tried does better"})
    _labelled(found.certainty())


def _advise_rule(routes: Routes, riders: list[str], options: argparse.Namespace) -> None:
    timetable, arrivals = options.timetable or "earliest", options.arrivals or "per-departure"
    best = advice.advise(routes, riders, arrivals, timetable)
    rule = best.rule
    departures = rule.departures(min(max(6, routes.n + 3), 12), timetable)
    if options.json:
        _json(
            {
                **{name: getattr(routes, name) for name in ("t1", "t2", "r", "r_c", "r_s")},
                "n": str(routes.n),
                "regime": routes.regime,
                "riders": riders,
                "arrivals": arrivals,
                "timetable": timetable,
                "rule": rule.name,
                "case": type(rule).__name__,
                "l": str(rule.l),
                "advice": str(best),
                "cycle_time": rule.cycle_time,
                "threshold": best.threshold,
                "waits": best.waits,
                "mean_wait": best.mean_wait,
                "departures": departures,
            }
        )
        return
    lines = {
        "Routes": f"{_laps(routes)}, so n = {routes.n} and r = {readable(routes.r)}",
        "Regime": f"{routes.regime}, where r_c = {readable(routes.r_c)} "
        f"and r_s = {readable(routes.r_s)}",
        "Riders": _riders(riders, options),
        "Model": f"{arrivals} arrivals, {timetable} timetable",
        "Assumes": "one bus on R1, and one ready on R2 at every instant. "
        "For real fleets, give --buses M1 M2",
        "Best rule": f"{best.in_words()} ({rule.name}: P1 with l = {rule.l})",
        "Why": best.reason,
        "Waits": _waits(best.waits, best.mean_wait),
        "Departures": f"{_list(departures)}, …",
    }
    _labelled(lines)


def _standard_input() -> bytes:
    if sys.stdin is None:
        raise ValueError("there is no standard input to read")
    return sys.stdin.buffer.read(files.MAX_BYTES + 1)


def _arc(arc: Arc) -> dict[str, Any]:
    return {"from": arc.source, "to": arc.target, "time": str(arc.time), "lag": str(arc.lag)}


def analyse(options: argparse.Namespace) -> int:
    """find the best headway, bottleneck, timetable and slacks of a network"""
    if options.sample == (options.file is not None):
        raise ValueError("analyse takes one of: a file, - for standard input, or --sample")
    choices = {name: getattr(options, name) for name in files.CHOICES}
    if options.file == "-":
        typed = files.decode(_standard_input(), options.encoding)
        plan = files.read(typed, files.Options(**choices)).schedule()
    else:
        path = files.SAMPLE if options.sample else options.file
        plan = files.analyse(path, options.encoding, **choices)
    if not options.json:
        print(plan)
        return 0
    _json(
        {
            "eigenvalue": _exact(plan.eigenvalue),
            "critical_circuit": plan.critical_circuit,
            "timetable": {node: _exact(time) for node, time in plan.timetable.items()},
            "cycle_times": {node: _exact(time) for node, time in plan.cycle_times.items()},
            "slacks": [{**_arc(arc), "slack": _exact(slack)} for arc, slack in plan.slacks],
            "critical_arcs": [_arc(arc) for arc in plan.critical_arcs],
            "read_as": plan.read_as,
            "warnings": plan.warnings,
        }
    )
    return 0


def _parser() -> Parser:
    parser = Parser(prog="python -m mplib", description=__doc__)
    parser.add_argument("--version", action="version", version=f"mplib {__version__}")
    commands = parser.add_subparsers(required=True, metavar="{reproduce,advise,analyse}")
    for command in (reproduce, advise, analyse):
        own = commands.add_parser(
            command.__name__, help=command.__doc__, description=command.__doc__
        )
        own.add_argument("--json", action="store_true", help="print JSON; numbers are strings")
        own.set_defaults(command=command)
    add = commands.choices["reproduce"].add_argument
    add("--all", action="store_true", help="list every statement, and not only the errata")
    add = commands.choices["advise"].add_argument
    add(
        "--t1",
        required=True,
        help="one lap of the shorter route, R1, such as 8.5, 25/3 or 0:20 (h:mm)",
    )
    add("--t2", required=True, help="one lap of the longer route, R2")
    add(
        "--riders",
        nargs=4,
        metavar=("N1", "N2", "N3", "N4"),
        help=f"how many make the round trips {', '.join(JOURNEYS)}; default: equally many",
    )
    add("--arrivals", choices=passengers.ARRIVALS, help="default: per-departure; --buses: random")
    add("--timetable", choices=recurrence.TIMETABLES, help="default: earliest; not with --buses")
    add(
        "--buses",
        nargs=2,
        metavar=("M1", "M2"),
        help="the fleets of R1 and R2; default: one bus on R1, and one on R2 at every instant",
    )
    add("--step", metavar="S", help="with --buses: departures are at multiples of S; default: 1")
    add("--prove", action="store_true", help="with --buses 1 1: find the best plan, and prove it")
    add = commands.choices["analyse"].add_argument
    sample = str(files.SAMPLE).replace("%", "%%")
    add(
        "file",
        nargs="?",
        help="a CSV with the columns from,to,time,lag, or a matrix; - for standard input",
    )
    add("--sample", action="store_true", help=f"analyse the sample railway, which is {sample}")
    add("--encoding", help="needed only for a code page other than the Western one")
    meanings = {
        "layout": "one arc to a row under any headings or none, or a matrix whose first row and "
        "column are labels, or are not",
        "rows": "whether the rows of a matrix are where arcs come from or go to; by default to, "
        "unless its corner says otherwise",
        "decimal": "the decimal mark; the other one then separates thousands",
    }
    for name, values in files.CHOICES.items():
        add(f"--{name}", choices=values, default="auto", help=meanings[name])
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")  # a Windows pipe has no λ
    try:
        parser, status = _parser(), 0
        if arguments:
            options = parser.parse_args(arguments)
            status = int(options.command(options))
        else:
            parser.print_help()
        sys.stdout.flush()
    except ValueError as error:
        _warn(" ".join(str(error).splitlines()))
        return 2
    except KeyboardInterrupt:
        _warn("interrupted")
        return 130
    except BrokenPipeError:  # as after `| head`; Python would complain again as it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except Exception:  # Python's own status would be 1, which says that a verdict has changed
        traceback.print_exc()
        return 3
    return status
