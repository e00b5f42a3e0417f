"""Reproduce the paper, ask for advice, or analyse a network."""

import argparse
import io
import json
import os
import sys
import textwrap
from collections.abc import Sequence
from typing import Any, NoReturn

from mplib import files
from mplib.algebra.scalars import Scalar, is_eps, text
from mplib.buses import Routes, advice, passengers, rules


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")


def _json(value: Any) -> None:
    print(json.dumps(value, indent=2, default=str))


def _exact(value: Scalar) -> str | None:
    return None if value is None else "-inf" if is_eps(value) else str(value)


def _list(values: Any) -> str:
    return ", ".join(map(text, values)) if isinstance(values, tuple) else text(values)


def _wrapped(words: str, label: str = "", indent: int = 0) -> None:
    print(
        textwrap.fill(
            words, 100, initial_indent=label.ljust(indent), subsequent_indent=" " * indent
        )
    )


def reproduce(options: argparse.Namespace) -> int:
    """check every statement of the paper"""
    from mplib import claims
    from mplib.claims import example, formula, report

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
        print(f"Section 6, with T1 = 3\n\n{'T2':6}{'':21}{'printed':28}computed")
        for t2, name, printed, computed, agrees in example.section_6():
            shown = f"{formula.plain(name):21}{printed.strip('()'):28}{_list(computed):28}"
            print(f"{t2:6}{shown}{'agrees' if agrees else 'DIFFERS'}")
        print("\nThe ledger\n")
        for entry in entries:
            _wrapped(
                f"{entry.statement}  [{entry.evidence}]", f"{entry.where:16}{entry.verdict}", 29
            )
            for label in ("condition", "right", "counterexample"):
                if detail := getattr(entry, label):
                    _wrapped(f"{label}: {detail}", indent=31)
        print()
        _wrapped(report.summary(entries))
    surprises = claims.surprises(entries)
    for surprise in surprises:
        print(f"mplib: {surprise}", file=sys.stderr)
    if not surprises and not options.json:
        print("Every verdict is the one that the book publishes.")
    return 1 if surprises else 0


def advise(options: argparse.Namespace) -> int:
    """say which rule makes the mean wait least"""
    routes, riders = Routes(options.t1, options.t2), options.riders or ["1"] * 4
    best = advice.advise(routes, riders, options.arrivals, options.timetable)
    rule = best.rule
    departures = rule.departures(min(max(6, routes.n + 3), 12), options.timetable)
    if options.json:
        _json(
            {
                **{name: getattr(routes, name) for name in ("t1", "t2", "r", "r_c", "r_s")},
                "n": str(routes.n),
                "regime": routes.regime,
                "riders": riders,
                "arrivals": options.arrivals,
                "timetable": options.timetable,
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
        return 0
    waits = ", ".join(f"J{i} {wait}" for i, wait in enumerate(best.waits, 1))
    lines = {
        "Routes": f"T1 = {routes.t1}, T2 = {routes.t2}, so n = {routes.n} and r = {routes.r}",
        "Regime": f"{routes.regime}, where r_c = {routes.r_c} and r_s = {routes.r_s}",
        "Riders": ", ".join(riders) + ("" if options.riders else " (assumed: give --riders)"),
        "Model": f"{options.arrivals} arrivals, {options.timetable} timetable",
        "Best rule": f"{best} ({rule.name}: P1 with l = {rule.l})",
        "Why": "holding a bus would shorten no journey's wait"
        if best.threshold is None
        else f"holding pays when more than {best.threshold} ride J2",
        "Waits": f"{waits}; mean {best.mean_wait}",
        "Departures": f"{_list(departures)}, …",
    }
    for label, words in lines.items():
        print(f"{label + ':':12}{words}")
    return 0


def analyse(options: argparse.Namespace) -> int:
    """find the best headway, bottleneck, timetable and slacks of a network"""
    plan = files.analyse(options.file, options.encoding)
    if not options.json:
        print(plan)
        return 0
    _json(
        {
            "eigenvalue": _exact(plan.eigenvalue),
            "critical_circuit": plan.critical_circuit,
            "timetable": {node: _exact(time) for node, time in plan.timetable.items()},
            "cycle_times": {node: _exact(time) for node, time in plan.cycle_times.items()},
            "slacks": [
                {"from": a, "to": b, "time": str(time), "lag": str(lag), "slack": _exact(slack)}
                for (a, b, time, lag), slack in plan.slacks
            ],
        }
    )
    return 0


def _parser() -> Parser:
    parser = Parser(prog="python -m mplib", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="{reproduce,advise,analyse}")
    for command in (reproduce, advise, analyse):
        own = commands.add_parser(
            command.__name__, help=command.__doc__, description=command.__doc__
        )
        own.add_argument("--json", action="store_true", help="print JSON; numbers are strings")
        own.set_defaults(command=command)
    add = commands.choices["advise"].add_argument
    add("--t1", required=True, help="one lap of the shorter route, such as 3, 8.5 or 25/3")
    add("--t2", required=True, help="one lap of the longer route")
    add("--riders", nargs=4, metavar=("N1", "N2", "N3", "N4"), help="on J1 … J4; default: equal")
    add(
        "--arrivals",
        choices=passengers.ARRIVALS,
        default="per-departure",
        help="default: %(default)s",
    )
    add("--timetable", choices=rules.TIMETABLES, default="earliest", help="default: %(default)s")
    add = commands.choices["analyse"].add_argument
    sample = str(files.SAMPLE).replace("%", "%%")
    add("file", help=f"a CSV with the columns from,to,time,lag, or a matrix. A sample: {sample}")
    add("--encoding", help="needed only for a code page other than the Western one")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")  # a Windows pipe has no λ
    try:
        options = _parser().parse_args(arguments)
        status = int(options.command(options))
        sys.stdout.flush()
    except ValueError as error:
        print(f"mplib: {' '.join(str(error).splitlines())}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # as after `| head`; Python would complain again as it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status
