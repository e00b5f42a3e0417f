"""Names that load when first used can still be found, and so can the names of earlier releases."""

import ast
import pickle
import subprocess
import sys
from importlib import import_module

import pytest

import mplib
from mplib import moved
from tests.algebra.programs import fresh
from tests.releases.history import files

PUBLIC = {"EPS", "EventGraph", "Matrix", "Vector", "analyse", "read_network", "identity", "star"}
PUBLIC |= {"critical_arcs", "critical_circuit", "cycle_times", "cyclicity", "eigenvalue"}
PUBLIC |= {"eigenvectors", "is_irreducible", "residual", "schedule", "spectrum", "transient"}
LISTINGS = {
    "import *": "names = {}; exec('from mplib import *', names)",
    "dir": "names = dir(mplib)",
    "help": """
import pydoc, re
shown = pydoc.render_doc(mplib, renderer=pydoc.plaintext)
names = re.findall(r"^    (?:class )?(\\w+)(?:\\(| = )", shown, re.MULTILINE)""",
    "completion": """
from IPython.core.completer import IPCompleter, provisionalcompleter
from IPython.core.interactiveshell import InteractiveShell
completer = IPCompleter(InteractiveShell(), {"mplib": mplib})
with provisionalcompleter():
    names = [each.text.rpartition(".")[2] for each in completer.completions("mplib.", 6)]""",
}


@pytest.mark.parametrize("way", LISTINGS)
def test_every_public_name_is_listed_before_any_is_used(way, tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    names = ast.literal_eval(fresh(f"import mplib\n{LISTINGS[way]}\nprint(list(names))"))
    assert set(names) >= PUBLIC


def test_a_type_checker_is_shown_the_same_names():
    program = """
import typing
import mplib.files
typing.TYPE_CHECKING = True
for package in (mplib.algebra, mplib):
    seen = {"__name__": package.__name__, "__package__": package.__name__}
    exec(open(package.__file__, encoding="utf-8").read(), seen)
    assert "__getattr__" not in seen
    print(sorted(set(package.__all__) - set(seen)))"""
    assert fresh(program).split() == ["[]", "[]"] and set(mplib.__all__) == PUBLIC


def test_what_import_mplib_used_to_bring_along_is_still_within_reach():
    program = "import mplib; print(mplib.files.SAMPLE.name, mplib.algebra.scheduling.Schedule)"
    assert fresh(program).split() == [
        "sample.csv",
        "<class",
        "'mplib.algebra.extras.scheduling.Schedule'>",
    ]


@pytest.mark.parametrize("old", moved.MOVED)
def test_an_old_name_leads_to_its_new_home(old):
    module, _, name = old.partition(":")
    new_module, _, new_name = moved.MOVED[old].partition(":")
    heir = import_module(new_module)
    if name:
        assert pickle.loads(f"c{module}\n{name}\n.".encode()) is getattr(heir, new_name)
    else:
        exec(f"from {module} import *", names := {})
        kept = [name for name in names if name[0] != "_"]
        kept = [name for name in kept if not {f"{old}:{name}", f"{old}.{name}"} & {*moved.MOVED}]
        assert kept and all(names[name] is getattr(heir, name) for name in kept)


MAKE = """
import sympy, mplib as mp
def raised(function, rows):
    try:
        function(rows)
    except ValueError as error:
        return error
times = (3, "1/2", 0.5, sympy.Symbol("T", positive=True))
graphs = [mp.EventGraph([("a", "b", time, 1), ("b", "a", 0, 1)]) for time in times]
graphs += [mp.EventGraph(mp.Matrix([[time]])) for time in times]
errors = [raised(mp.star, mp.Matrix([[1]])), raised(mp.eigenvalue, mp.EventGraph([(0, 0, 1, 0)]))]
"""


def test_released_pickles_of_every_kind_of_graph_open(tmp_path):
    for name, content in files("434e779", "mplib/").items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    program = f"""{MAKE}
import pickle, mplib.algebra.solvers.interface
print([pickle.dumps((graphs, errors), protocol) for protocol in range(2, 6)])"""
    saved = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    exec(MAKE, new := {})
    for graphs, errors in map(pickle.loads, ast.literal_eval(saved)):
        for graph, fresh_one in zip(graphs, new["graphs"], strict=True):
            assert graph == fresh_one
            assert repr(mplib.eigenvalue(graph)) == repr(mplib.eigenvalue(fresh_one))
        assert [(type(e), str(e)) for e in errors] == [(type(e), str(e)) for e in new["errors"]]


def test_one_line_of_the_table_serves_any_module_that_is_gone(monkeypatch):
    monkeypatch.setitem(moved.MOVED, "mplib.views.gone", "mplib.views.typeset")
    monkeypatch.setitem(moved.MOVED, "mplib.views.gone:Column", "mplib.algebra.vector:Vector")
    try:
        from mplib.views.gone import Column, table
    finally:
        sys.modules.pop("mplib.views.gone", None)
    assert (Column, table) == (mplib.Vector, mplib.views.table)


@pytest.mark.parametrize(
    "module", ["mplib", "mplib.algebra", "mplib.algebra.extras", "mplib.algebra.paths"]
)
def test_a_name_that_never_was_is_not_found(module):
    assert not hasattr(import_module(module), "eigenvalues")
    with pytest.raises(ModuleNotFoundError):
        import_module(f"{module}.eigenvalues")
