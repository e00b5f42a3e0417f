"""The shape of the package, read from its source."""

import ast
import re
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path
from unittest.mock import Mock

import pytest

import mplib
from mplib.algebra.extras import kernels, large
from tests.algebra.paths import PATHS, take
from tests.algebra.programs import fresh

ROOT = Path(mplib.__file__).parents[1]
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "mplib" / "algebra").rglob("*.py")
}


def lines_in(path):
    return len(path.read_text("utf-8").splitlines())


def nodes_of(module):
    return list(ast.walk(ast.parse(FILES[module].read_text("utf-8"))))


def imported_by(module):
    """What a module imports as it loads, and inside its functions."""
    package = module if FILES[module].stem == "__init__" else module.rpartition(".")[0]
    nodes = nodes_of(module)
    guarded = (n for n in nodes if isinstance(n, ast.If) and ast.unparse(n.test) == "TYPE_CHECKING")
    for_types = {statement for guard in guarded for statement in guard.body}
    for node in set(nodes) - for_types:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{origin}.{alias.name}" if f"{origin}.{alias.name}" in FILES else origin


def test_import_statements_make_no_circle_and_stay_inside_the_algebra():
    imports = {m: {name for name in imported_by(m) if name.startswith("mplib")} for m in FILES}
    imports["mplib.algebra"].remove("mplib")  # for the table of old names
    assert "mplib.algebra.scalars" in imports["mplib.algebra.matrix"]
    assert set(TopologicalSorter(imports).static_order()) == set(FILES)


# All that the core may ask of the extras, as their names `module.function`. The docstring of
# mplib.algebra and the book's page of source make a promise of these reasons.
ASKED = {
    "floats": """decimals.entry_as_typed decimals.meant_by decimals.rounded decimals.unrounded
        floats.FloatGraph floats.cycle_means floats.from_arrays floats.oplus floats.otimes
        floats.precedence floats.product floats.stored""",
    "symbols": """symbols.Circuits symbols.SymbolicGraph symbols.all_at_most symbols.maximum
        symbols.may_be_a_lag symbols.subs""",
    "other libraries' objects": """foreign.arcs_of foreign.is_float_array foreign.is_frame
        foreign.items_of foreign.rows_of foreign.scalar foreign.to_array symbols.to_sympy""",
    "speed": "large.Search large.finish_longest_paths large.product",
    "printing": """notation.matrix_latex notation.matrix_source notation.readable
        notation.shortened notation.tour notation.vector_source""",
    "simulate": "simulation.simulate",
    "a lag of 0": "equations.within_a_round",
}


def test_the_core_asks_the_extras_only_for_what_it_says():
    asked = set()
    for module in (name for name in FILES if name.count(".") == 2 and "extras" not in name):
        assert not [name for name in imported_by(module) if ".extras." in name], module
        asked |= set(re.findall(r"\bextras\.(\w+(?:\.\w+)?)", FILES[module].read_text("utf-8")))
    assert asked == set(" ".join(ASKED.values()).split())
    for promise in (mplib.algebra.__doc__, (ROOT / "book/source.md").read_text("utf-8")):
        assert all(reason in " ".join(promise.split()) for reason in ASKED)


def test_the_core_is_seven_files_and_says_in_what_order_to_read_them():
    core = [path for path in (ROOT / "mplib" / "algebra").glob("*.py") if path.stem != "__init__"]
    listed = re.findall(r"^ +(\w+)  ", mplib.algebra.__doc__, re.MULTILINE)
    assert sorted(listed) == sorted(path.stem for path in core) and len(core) <= 7
    assert sum(map(lines_in, core)) <= 1300


def test_exact_work_loads_the_core_and_nothing_more():
    program = """
import sys, mplib as mp
B = mp.Matrix([[2, "17/2", None], [2, 3, 2], [None, 2, 4]])
v = mp.Vector(mp.eigenvectors(B)[0])
assert B**5 @ v == (5 * mp.eigenvalue(B)) * v and mp.transient(B) and mp.critical_circuit(B)
assert mp.eigenvalue(mp.EventGraph([("bus", "bus", 3, 1), ("bus", "bus", 10, 3)]).first_order())
assert not {"numpy", "sympy"} & set(sys.modules)
print(*(m.__file__ for name, m in sys.modules.items() if name.startswith("mplib")), sep="\\n")
"""
    loaded = list(map(Path, fresh(program).splitlines()))
    assert [path.name for path in loaded if path.parent.name == "extras"] == ["__init__.py"]
    assert {path.parent.name for path in loaded} == {"mplib", "algebra", "extras"}
    assert sum(map(lines_in, loaded)) <= 1550


@pytest.mark.parametrize("path", PATHS)
def test_each_path_is_the_one_that_its_tests_take(path, monkeypatch):
    take(path, monkeypatch)
    twins = [(large, "product"), (large, "Search"), (large, "finish_longest_paths")]
    spies = []
    for module, name in [*twins, (kernels, "integer_product")]:
        spies.append(Mock(wraps=getattr(module, name)))
        monkeypatch.setattr(module, name, spies[-1])
    a = mplib.Matrix([[3, 7], [2, 4]])
    assert mplib.eigenvectors(a**2) == ((0, -3), (0, -2))
    assert [spy.called for spy in spies] == [path != "plain"] * 3 + [path == "numpy"]


def test_no_module_reaches_into_the_private_fields_of_another():
    for module in FILES:
        nodes = nodes_of(module)
        attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
        own = {node.attr for node in attributes if isinstance(node.ctx, ast.Store)}
        own |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        private = {a.attr for a in attributes if a.attr[0] == "_" and not a.attr.endswith("__")}
        assert private - own <= {"_replace"}, module  # which Python documents
