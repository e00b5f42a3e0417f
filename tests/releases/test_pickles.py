"""What a release pickled opens today, and is the object that today's library would make."""

import pickle
import subprocess
import sys

import pytest

from tests.releases.history import RELEASES, files

PRELUDE = """
import numpy, sympy, mplib as mp
from mplib.buses import *
from mplib.files import SAMPLE
from mplib.views import equation, figures, table, written
T, routes, A = sympy.Symbol("T", positive=True), Routes(3, "25/3"), mp.Matrix([[3, 7], [2, None]])
def solved(system):
    mp.eigenvalue(system), mp.critical_circuit(system)
    return system
"""
# Each object, and something that uses it, as x, once it is open.
OBJECTS = {
    "A": "x @ x, mp.eigenvectors(x)",
    "solved(A ** 3)": "mp.eigenvalue(x), mp.transient(x)",
    "solved(mp.Matrix(numpy.array([[0.5, 2], [1.5, 0]])))": "mp.eigenvalue(x), x @ x",
    "mp.Matrix([[T, 1], [None, 2 * T]])": "mp.cycle_times(x)",
    "mp.Vector((4, None, '1/2'))": "2 * x",
    "solved(mp.read_network(SAMPLE))": "x.arcs, x.simulate(3, lambda node, k: 0)",
    "solved(mp.EventGraph.from_arrays([0, 1], [1, 0], [1.5, 2.5], [1, 1]))": "mp.eigenvalue(x)",
    "TOWN.graph.arcs[0]": "x.source, x.lag",
    "mp.analyse(SAMPLE)": "x.slacks, x.critical_arcs, x.read_as, list(x)",
    "routes": "x.regime",
    "P1(routes, 2)": "waits(x)",
    "P2(routes, 4)": "x.matrix",
    "journeys(P2(routes, 1))": "x[1].leaves_again",
    "advise(routes, (10, 60, 5, 0))": "str(x), x.threshold",
    "best_timetable(Routes(20, 45), (1, 1), (10, 60, 5, 0))": "str(x), x.waits",
    "TOWN.with_buses('Campus')": "x.delays('Hill', 20, 4)",
    "equation('x =', A)": "x.markdown",
    "table(['a'], [[1]])": "repr(x), len(x.cells)",
    "written(T + 1, '1 + T')": "x.agrees, x.latex",
    "figures.figure_6(3, 2)": "x.alt, x._repr_mimebundle_()[0]['image/png'][:5]",
}
SINCE_8129679 = {
    "Plan(routes, '34/3', (0, 3, 6), [3])": "x, x.buses, waits(x, 'random')",
    "best_plan(Routes(20, 45), (1, 1), (10, 60, 5, 0))": (
        "x, str(x), x.is_best, x.bound < x.mean_wait, x._repr_html_().count('1241/54')"
    ),
}


@pytest.fixture(scope="module", params=RELEASES[1:])  # the first release promised no pickles
def pickles(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    for name, content in files(request.param, "mplib/").items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    uses = OBJECTS | ({} if request.param == "434e779" else SINCE_8129679)
    program = f"""{PRELUDE}
import pathlib, pickle, sys
assert pathlib.Path(mp.__file__).parents[1].samefile(".")
pickle.dump({{code: pickle.dumps(eval(code)) for code in {list(uses)}}}, sys.stdout.buffer)"""
    return pickle.loads(subprocess.check_output([sys.executable, "-c", program], cwd=folder))


def assert_it_opens(pickled, code, use):
    exec(PRELUDE, names := {})
    old, new = pickle.loads(pickled), eval(code, names)
    assert type(old) is type(new)
    assert eval(use, names | {"x": old}) == eval(use, names | {"x": new})


@pytest.mark.parametrize("code", OBJECTS)
def test_a_pickle_opens(pickles, code):
    assert_it_opens(pickles[code], code, OBJECTS[code])


@pytest.mark.parametrize("code", SINCE_8129679)
def test_a_pickle_of_a_later_class_opens(pickles, code):
    if code not in pickles:
        pytest.skip("this release did not have the class")
    assert_it_opens(pickles[code], code, SINCE_8129679[code])
