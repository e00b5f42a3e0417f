"""Which statements of a chapter depend on which.

That decides what must run again after an edit, and what must run before it. Running everything
would be simpler, but would fetch sympy for a change that has no use for it.
"""

import ast
import zlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache

from . import names

# With these, code can reach a name without spelling it.
REACH_ANYTHING = {"dir", "eval", "exec", "globals", "locals", "vars"}
HARMLESS = {"display", "print"}
UNCONDITIONAL = ast.Assign | ast.ImportFrom | ast.FunctionDef | ast.ClassDef


class Statement:
    def __init__(self, node: ast.stmt, is_last: bool, error: SyntaxError | None = None) -> None:
        self.node, self.error = node, error
        self.is_shown = is_last and isinstance(node, ast.Expr)
        self.text = f"{ast.dump(node)}{self.is_shown}{error and error.args}"
        self.reads, self.binds = names.reads(node), names.binds(node)
        self.is_import = isinstance(node, ast.Import | ast.ImportFrom) and not error
        # After `import a.b` or `from a import *`, what the name stood for before is still there.
        adds = isinstance(node, ast.Import) or "*" in self.binds
        self.replaces = isinstance(node, UNCONDITIONAL) and not adds
        self.imports_random = any(map(names.imports_random, ast.walk(node)))
        self.alterations = list(names.alterations(node, self.is_shown))
        functions = names.functions(node)
        self.reads_later = {name for each in functions for name in names.reads(each)}
        self.has_effects = any(map(names.has_effects, functions))


@lru_cache(maxsize=256)
def parsed(code: str, original: str, place: str) -> list[Statement]:
    """A cell's statements. If it does not parse, all that it used to define fails, but imports."""
    try:
        body = ast.parse(code, place).body
    except (SyntaxError, ValueError) as problem:  # the second is for a null character
        error = problem if isinstance(problem, SyntaxError) else SyntaxError(problem)
        nodes = [ast.Pass(), *ast.parse(original).body]
        imports = ast.Import | ast.ImportFrom
        return [Statement(n, False, None if isinstance(n, imports) else error) for n in nodes]
    return [Statement(node, node is body[-1]) for node in body]


class Chapter:
    def __init__(self, cells: Sequence[list[Statement]], lucks: Sequence[float | None]) -> None:
        self.cells = cells
        self.draws: dict[Statement, float | None] = {}
        """The statements that use `random`, each with the seed of its cell."""
        self.statements = [statement for cell in cells for statement in cell]
        self.sources: dict[Statement, dict[Statement, str]] = {}
        """For each statement, the earlier ones that it needs directly, and for which name."""
        self._needs: dict[Statement, set[Statement]] = {}
        self._makers: dict[str, list[Statement]] = defaultdict(list)
        for cell, luck in zip(cells, lucks, strict=True):
            for statement in cell:
                self._add(statement, luck)

    def needed(self, statements: Iterable[Statement]) -> set[Statement]:
        """These statements, and all that they depend on."""
        return {each for statement in statements for each in (statement, *self._needs[statement])}

    def signature(self, cell: list[Statement]) -> str:
        """Changes whenever anything does on which the cell's output depends."""
        needed = self.needed(cell)
        texts = (f"{s.text}{self.draws.get(s, '')}" for s in self.statements if s in needed)
        return str(zlib.crc32("".join(texts).encode()))

    def followers(self, cell: list[Statement]) -> list[int]:
        """The places of the cells that use what this one computes."""
        own = {statement for statement in cell if not statement.is_import}
        return [i for i, c in enumerate(self.cells) if c is not cell and own & self.needed(c)]

    def alters_python(self, statement: Statement) -> bool:
        """Whether it may change something that was imported, which would outlast the run."""
        imported = {name for each in self.statements if each.is_import for name in each.binds}
        return bool(names.assigned_into(statement.node) & imported)

    def _add(self, statement: Statement, luck: float | None) -> None:
        wanted = self._wanted(statement)
        sources = {maker: name for name in sorted(wanted) for maker in self._makers[name]}
        sources |= dict.fromkeys(self._makers["*"], "")
        if wanted & REACH_ANYTHING:
            sources = dict.fromkeys(self.sources, "")
            self._makers["*"].append(statement)
        if not statement.is_import and any(each.imports_random for each in (statement, *sources)):
            # What it draws depends on how much has been drawn before.
            sources = dict.fromkeys(self.draws, "") | sources
            self.draws[statement] = luck
        self.sources[statement], self._needs[statement] = sources, self.needed(sources)
        for name in self._altered(statement, wanted) | statement.binds:
            if name in statement.binds and statement.replaces:
                self._makers[name] = []
            self._makers[name].append(statement)

    def _wanted(self, statement: Statement) -> set[str]:
        """The names that it reads, and those read by any function that it may call."""
        wanted, count = set(statement.reads), 0
        while len(wanted) > count:
            count = len(wanted)
            makers = self.needed(maker for name in wanted for maker in self._makers[name])
            wanted |= {name for maker in makers for name in maker.reads_later}
        return wanted

    def _altered(self, statement: Statement, wanted: set[str]) -> set[str]:
        altered = set[str]()
        for called, at_risk in statement.alterations:
            if called not in HARMLESS and not self._is_mplibs(called):
                altered |= at_risk
        # A loop that alters its own variable alters what it runs over.
        if altered & statement.binds or any(each.has_effects for each in self._needs[statement]):
            altered |= wanted
        # Objects that were made from one another may share their insides.
        shared = self._origins(altered)
        if not shared:
            return altered
        return altered | {name for name in list(self._makers) if shared & self._origins([name])}

    def _origins(self, some_names: Iterable[str]) -> set[Statement]:
        makers = (maker for name in some_names for maker in self._makers[name])
        return {each for each in self.needed(makers) if not each.is_import}

    def _is_mplibs(self, name: str) -> bool:
        """None of the library's functions alters what it is given."""
        return any(maker.is_import and "'mplib" in maker.text for maker in self._makers[name][-1:])
