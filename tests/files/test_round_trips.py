"""Random networks, written in each accepted form, read back as the same graph."""

import io
import random
import sys
from fractions import Fraction as F

import numpy as np
import pytest

import mplib as mp
from mplib import files

NAMES = ["Quay", "Old Town", "Café", "x(1)", "A", "b", "Mill", "7a", "Вокзал", "Gare, Nord", "e"]
SEEDS = range(40)


def lines(rows, delimiter):
    def cell(text):
        return f'"{text}"' if delimiter in text else text

    return "\n".join(delimiter.join(cell(str(text)) for text in row) for row in rows)


def cells(rows, absent, write=lambda time: f"{float(time):g}"):
    return [[absent if time is None else write(time) for time in row] for row in rows]


def floats(rows):
    return np.array([[-np.inf if time is None else float(time) for time in row] for row in rows])


def clock(time):
    seconds = int(abs(time) * 60)
    return f"{'-' if time < 0 else ''}{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def comma(time):
    return f"{float(time):g}".replace(".", ",")


def savetxt(rows):
    np.savetxt(out := io.StringIO(), floats(rows))
    return out.getvalue()


def in_blocks(rows, head, label=lambda i: ""):
    text = ""
    for first in range(0, len(rows), 4):
        columns = range(first + 1, min(first + 4, len(rows)) + 1)
        text += head(columns) + "\n"
        for i, row in enumerate(cells(rows, "-Inf"), 1):
            text += f"{label(i)}  {'  '.join(row[first : first + 4])}\n"
    return text


def matlab_head(columns):
    return f"\n  Columns {columns[0]} through {columns[-1]}\n"


BARE = {
    "CSV": lambda rows: lines(cells(rows, "-inf"), ","),
    "semicolons": lambda rows: lines(cells(rows, "ε", comma), ";") + ";",
    "fractions": lambda rows: lines(cells(rows, "ε", str), "\t"),
    "clocks": lambda rows: lines(cells(rows, "ε", clock), " "),
    "numpy": lambda rows: np.array2string(floats(rows), 30, threshold=sys.maxsize),
    "numpy repr": lambda rows: np.array_repr(floats(rows), 40),
    "savetxt": savetxt,
    "Python": repr,
    "mplib": lambda rows: repr(mp.Matrix(rows)),
    "LaTeX": lambda rows: mp.Matrix(rows)._repr_latex_(),
    "MATLAB": lambda rows: "A = [" + lines(cells(rows, "-Inf"), " ").replace("\n", "; ") + "];",
    "MATLAB, shown": lambda rows: (
        "A =\n" + in_blocks(rows, matlab_head if rows[4:] else lambda _: "")
    ),
    "Julia": lambda rows: f"{len(rows)}×{len(rows)} Matrix{{MP}}:\n" + lines(cells(rows, "."), " "),
    "R": lambda rows: in_blocks(rows, lambda c: " ".join(f"[,{j}]" for j in c), "[{},]".format),
    "Scilab": lambda rows: lines(cells(rows, "-%inf"), " "),
}


def random_matrix(rng, least=1):
    size, density = rng.randint(least, 9), rng.choice([0.3, 0.7, 1])
    rows = [
        [F(rng.randint(-40, 400), 4) if rng.random() < density else None for _ in range(size)]
        for _ in range(size)
    ]
    rows[rng.randrange(size)][rng.randrange(size)] = F(7)
    return rows


def assert_reads(text, names, rows, **options):
    graph = files.parse(text, **options)
    entries = [(i, j, time) for i, row in enumerate(rows) for j, time in enumerate(row)]
    arcs = [(names[j], names[i], time, 1) for i, j, time in entries if time is not None]
    assert (list(graph.nodes), sorted(graph.arcs)) == (names, sorted(arcs)), text


@pytest.mark.parametrize("form", BARE)
def test_a_bare_matrix(form):
    for seed in SEEDS:
        rows = random_matrix(random.Random(seed))
        assert_reads(BARE[form](rows), [str(i + 1) for i in range(len(rows))], rows)


@pytest.mark.parametrize("corner", ["", "stop", "from\\to", "to\\from"])
@pytest.mark.parametrize("labels", ["words", "numbers", "from 0", "from 1"])
def test_a_labelled_matrix(corner, labels):
    for rng in map(random.Random, SEEDS):
        size = len(rows := random_matrix(rng, 3))
        pool = {"words": NAMES, "numbers": range(100, 999)}.get(labels)
        chosen = rng.sample(pool, size) if pool else range(int(labels[-1]), int(labels[-1]) + size)
        names = list(map(str, chosen))
        delimiter = rng.choice(",;\t|")
        body = cells(rows, rng.choice(["", "-Inf"]), comma if delimiter == ";" else str)
        if corner == "from\\to":
            body = zip(*body, strict=True)
        table = [[corner, *names], *([name, *row] for name, row in zip(names, body, strict=True))]
        text = rng.choice(["", "Running times\n\n"]) + lines(table, delimiter)
        assert_reads(text, names, rows)
        assert_reads(text, names, rows, layout="labelled")


@pytest.mark.parametrize("write", [str, comma, clock])
@pytest.mark.parametrize("head", ["standard", "own", "none"])
def test_a_table(head, write):
    for rng in map(random.Random, SEEDS):
        names = rng.choice([NAMES, ["1", "2", "3", "40"]])
        arcs = [
            (rng.choice(names), rng.choice(names), F(rng.randint(-9, 999), 4), rng.randint(0, 3))
            for _ in range(rng.randint(2, 8))
        ]
        order = range(4) if head == "none" else rng.sample(range(4), 4)
        headings = {
            "standard": [["From", "to", "Time (min)", "lag"]],
            "own": [["origin_id", "DestinationId", "travel_time", "vehicles"]],
            "none": [],
        }
        table = headings[head] + [[a, b, write(time), lag] for a, b, time, lag in arcs]
        text = lines([[row[i] for i in order] for row in table], rng.choice(",;\t|"))
        data = text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))
        graph = files.parse(files.decode(data), layout="auto" if head == "standard" else "arcs")
        assert list(graph.arcs) == arcs, text
