"""What a statement does with names, as far as can be told by reading it."""

import ast
from collections.abc import Iterable, Iterator

FUNCTIONS = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
COMPREHENSIONS = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
# Calls that alter an object even when their value is used, or is a cell's last line.
ALTERING = {
    *("add", "append", "clear", "discard", "extend", "insert", "pop", "popitem", "popleft"),
    *("remove", "reverse", "setdefault", "sort", "update"),
    *("heappop", "heappush", "next", "seed", "setattr", "shuffle"),
}


def _union(sets: Iterable[set[str]]) -> set[str]:
    return set[str]().union(*sets)


def reads(node: ast.AST) -> set[str]:
    """The names that a piece of code may take from outside itself."""
    if isinstance(node, ast.Name):
        return set() if isinstance(node.ctx, ast.Store) else {node.id}
    found = _union(map(reads, ast.iter_child_nodes(node)))
    if isinstance(node, ast.AugAssign):
        return found | binds(node.target)
    if isinstance(node, ast.For):
        return (found - binds(node.target)) | reads(node.iter)
    if isinstance(node, COMPREHENSIONS):
        own = _union(binds(loop.target) for loop in node.generators)
        return (found - own) | reads(node.generators[0].iter)
    if isinstance(node, FUNCTIONS):
        arguments = {each.arg for each in ast.walk(node.args) if isinstance(each, ast.arg)}
        return (found - arguments - _locals(node)) | _globals(node) | reads(node.args)
    return found


def binds(node: ast.AST) -> set[str]:
    match node:
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
            return {node.name}
        case ast.alias():
            return {(node.asname or node.name).partition(".")[0]}
        case ast.Name(name, ast.Store() | ast.Del()) | ast.MatchAs(name=str(name)):
            return {name}
        case ast.comprehension() | ast.Lambda():
            return set()
    return _union(map(binds, ast.iter_child_nodes(node)))


def alterations(node: ast.AST, is_shown: bool = False) -> Iterator[tuple[str, set[str]]]:
    """Each place where an object may be altered: the name that is called, and those at risk.

    A call whose value is neither used nor shown must be there for what it does.
    """
    match node:
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.Lambda():
            return
        case (
            ast.Attribute(ctx=ast.Store() | ast.Del()) | ast.Subscript(ctx=ast.Store() | ast.Del())
        ):
            yield "", reads(node.value)
        case ast.AugAssign(value=ast.Constant(str()) | ast.JoinedStr()):
            pass  # adding to a text makes a new one
        case ast.AugAssign(ast.Name(name)):
            yield "", {name}
        case ast.Expr(ast.Call(called)) if not is_shown:
            yield ast.unparse(called).partition(".")[0], reads(node)
        case ast.Call(ast.Attribute(attr=name) | ast.Name(name)) if name in ALTERING:
            yield "", reads(node)
    for child in ast.iter_child_nodes(node):
        yield from alterations(child)


def assigned_into(node: ast.AST) -> set[str]:
    """The names whose attributes or items are set or deleted, as in `mp.eigenvalue = 5`."""
    found = set[str]()
    for each in ast.walk(node):
        if isinstance(each, ast.Attribute | ast.Subscript) and not isinstance(each.ctx, ast.Load):
            found |= reads(each.value)
        elif isinstance(each, ast.Call) and ast.unparse(each.func) in ("setattr", "delattr"):
            found |= _union(map(reads, each.args[:1]))
    return found


def imports_random(node: ast.AST) -> bool:
    match node:
        case ast.alias("random") | ast.ImportFrom("random"):
            return True
    return False


def functions(node: ast.AST) -> list[ast.AST]:
    """The code inside a statement that may run later, and look its names up only then."""
    if isinstance(node, FUNCTIONS | ast.GeneratorExp):
        return [node]
    return [each for child in ast.iter_child_nodes(node) for each in functions(child)]


def has_effects(function: ast.AST) -> bool:
    """Whether calling it may alter anything but its own variables."""
    parts, own = list(ast.iter_child_nodes(function)), _locals(function)
    if any(not at_risk & own for part in parts for _, at_risk in alterations(part)):
        return True
    return bool(_globals(function)) or any(has_effects(f) for p in parts for f in functions(p))


def _globals(function: ast.AST) -> set[str]:
    return _union(set(each.names) for each in ast.walk(function) if isinstance(each, ast.Global))


def _locals(function: ast.AST) -> set[str]:
    return _union(map(binds, ast.iter_child_nodes(function))) - _globals(function)
