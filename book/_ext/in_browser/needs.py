"""Which statements of the cells above must run, before a cell can.

Running them all would be simpler, but would load sympy for a cell that has no use for it.
"""

import ast
from collections.abc import Sequence

# With these, code can reach a name without spelling it.
REACH_ANYTHING = {"dir", "eval", "exec", "globals", "locals", "vars"}
SCOPES = ast.FunctionDef | ast.ClassDef | ast.Lambda
COMPREHENSIONS = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp


def _names(node: ast.AST, context: type = ast.expr_context) -> set[str]:
    names = (each for each in ast.walk(node) if isinstance(each, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, context)}


def reads(node: ast.AST) -> set[str]:
    """The names that a piece of code may take from outside itself."""
    if isinstance(node, ast.Name):
        return set() if isinstance(node.ctx, ast.Store) else {node.id}
    found = set[str]().union(*map(reads, ast.iter_child_nodes(node)))
    if isinstance(node, ast.AugAssign):
        return found | _names(node.target)
    if isinstance(node, COMPREHENSIONS):
        own = set[str]().union(*(_names(loop.target) for loop in node.generators))
        return (found - own) | reads(node.generators[0].iter)
    if isinstance(node, ast.FunctionDef | ast.Lambda):
        return (found - {argument.arg for argument in node.args.args}) | reads(node.args)
    return found


def changes(node: ast.AST) -> set[str]:
    """The names that a statement binds, or whose objects it alters in plain sight."""
    match node:
        case ast.FunctionDef() | ast.ClassDef():
            return {node.name}
        case ast.alias():
            return {(node.asname or node.name).partition(".")[0]}
        case ast.Name(ctx=ast.Store() | ast.Del()):
            return {node.id}
        case ast.Attribute(ctx=ast.Store()) | ast.Subscript(ctx=ast.Store()):
            return _names(node.value)
        case ast.Expr(ast.Call(ast.Attribute(owner))):  # such as rows.append(…)
            return _names(owner)
        case ast.comprehension() | ast.Lambda():
            return set()
    return set[str]().union(*map(changes, ast.iter_child_nodes(node)))


def _read_later(statement: ast.stmt) -> set[str]:
    """A function looks its names up when it is called, so it may see any later binding."""
    return set[str]().union(*(reads(n) for n in ast.walk(statement) if isinstance(n, SCOPES)))


def needed(statements: Sequence[ast.stmt], kept: Sequence[ast.stmt]) -> list[ast.stmt]:
    """The statements that are `kept`, with all that they depend on, in their order."""
    chosen, count = set(kept), -1
    while len(chosen) > count:
        count, wanted = len(chosen), set[str]()
        always = set[str]().union(*map(_read_later, chosen))
        for statement in reversed(statements):
            if statement in chosen or changes(statement) & (wanted | always):
                chosen.add(statement)
                if isinstance(statement, ast.Assign):
                    wanted -= set[str]().union(*(_names(t, ast.Store) for t in statement.targets))
                wanted |= reads(statement)
    if any(reads(statement) & REACH_ANYTHING for statement in chosen):
        return list(statements)
    return [statement for statement in statements if statement in chosen]
