"""An absurd size is refused before any work is done."""

import pytest

import mplib as mp
from mplib import EventGraph, Matrix
from mplib.algebra import scalars
from tests.algebra.programs import fresh

ABSURD = [
    "G.simulate(10**10, [0])",
    "G.simulate('1e400', lambda node, k: 0)",
    "G.simulate(1e8, schedule(G))",
    "EventGraph([], range(10**4)).simulate(10**6, [0] * 10**4)",
    "EventGraph([(0, 0, 1, 1)] * 10**4).simulate(10**7, [0])",
    "G.simulate(2, range(10**10))",
    "identity(10**5)",
    "Vector(range(10**30))",
    "Vector(numpy.broadcast_to(0, 10**10))",
    "Matrix([range(10**10)])",
    "Matrix([[0] * 10**5] * 10**5)",
    "Matrix(numpy.broadcast_to(0.5, (10**5, 10**5)))",
    "Matrix([[0]] * 10**5) @ Matrix([[0] * 10**5])",
    "EventGraph([], range(10**10))",
    "eigenvectors(EventGraph([], range(40_000)))",
    "eigenvectors(EventGraph((i, i, 1, 1) for i in range(40_000)))",
]


def test_absurd_sizes_are_refused():
    """In a process of its own, which is stopped if a refusal does not come."""
    program = f"""
import faulthandler, numpy
from mplib import *
G = EventGraph([("bus", "bus", 3, 1)])
for code in {ABSURD}:
    faulthandler.dump_traceback_later(15, exit=True)
    try:
        eval(code)
    except ValueError as error:
        print(code if "too large: the limit" in str(error) else error)"""
    assert fresh(program).splitlines() == ABSURD


def test_the_limit_itself_is_allowed(monkeypatch):
    monkeypatch.setattr(scalars, "MAX_ENTRIES", 100)
    graph = EventGraph(Matrix([[1]]))
    assert mp.identity(10) ** 2 == mp.identity(10) and len(mp.Vector(range(100))) == 100
    assert graph.simulate(5, [0]) == {0: (0, 1, 2, 3, 4)}
    with pytest.raises(ValueError, match="limit for this graph is 5;"):
        graph.simulate(6, [0])


def test_a_huge_exponent_is_not_absurd():
    assert Matrix([[3]]) ** 10**100 == Matrix([[3 * 10**100]])
