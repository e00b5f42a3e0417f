"""The shape of the package, read from its source."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import mplib

ROOT = Path(mplib.__file__).parents[1]
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "mplib" / "algebra").rglob("*.py")
}


def nodes_of(module):
    return list(ast.walk(ast.parse(FILES[module].read_text("utf-8"))))


def imported_by(module):
    """Imports inside functions count too."""
    package = module if FILES[module].stem == "__init__" else module.rpartition(".")[0]
    for node in nodes_of(module):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{origin}.{alias.name}" if f"{origin}.{alias.name}" in FILES else origin


def test_imports_make_no_circle_and_stay_inside_the_algebra():
    imports = {m: {name for name in imported_by(m) if name.startswith("mplib")} for m in FILES}
    assert "mplib.algebra.symbolic" in imports["mplib.algebra.scalars"]
    assert set(TopologicalSorter(imports).static_order()) == set(FILES)


def test_no_module_reaches_into_the_private_fields_of_another():
    for module in FILES:
        nodes = nodes_of(module)
        attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
        own = {node.attr for node in attributes if isinstance(node.ctx, ast.Store)}
        own |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        private = {a.attr for a in attributes if a.attr[0] == "_" and not a.attr.endswith("__")}
        assert private - own <= {"_replace"}, module  # that one is public in a named tuple
