"""Bring a chapter's outputs up to date with its code, and put what goes wrong in plain words.

Each update starts afresh, and runs only the statements that it needs. So none depends on an earlier
one, and stopping the interpreter loses nothing.
"""

import ast
import contextlib
import random
import re
import traceback
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from mplib.algebra.extras.notation import in_decimals
from mplib.buses import Routes

from .archives import NotFetched
from .laps import typed
from .needs import Chapter, Statement, parsed
from .output import Block, Output

NEED_THE_NOTEBOOK = {"IPython", "ipywidgets", "matplotlib", "numpy", "pandas", "scipy"}
NO_INPUT = "input() cannot ask for anything here. Put the value in the code, as in t2 = 42."
PUBLISHED, ASKED = "published", "asked"


class Cell(NamedTuple):
    code: str
    original: str = ""  # as the book has it
    # The signature of the output on the page, or ASKED if the reader wants it run in any case,
    # or None if the page has no place for its output.
    shown: str | None = ASKED
    # Seeds `random`, so that these statements draw the same again when a cell below needs them.
    luck: float | None = None
    has_laps: bool = False  # it names the chapter's `routes`, which the panels are to follow


def chapter_of(cells: Sequence[Cell]) -> Chapter:
    statements = [parsed(c.code, c.original, f"<cell {i}>") for i, c in enumerate(cells)]
    return Chapter(statements, [cell.luck for cell in cells])


def update(
    cells: Sequence[Cell], tell: Callable[[Any], None] = lambda news: None
) -> Iterator[dict[str, Any]]:
    """First the places of the cells that are out of date, and then the new output of each.

    A cell that is back as it was published gets no blocks, since the page has its output. One that
    needs a module which is yet to be fetched gets nothing, and stays out of date. `tell` hears
    what a cell prints while it runs.
    """
    chapter = chapter_of(cells)
    published = chapter_of([cell._replace(code=cell.original) for cell in cells])
    due = {}
    for i, cell in enumerate(cells):
        signature = chapter.signature(chapter.cells[i])
        if signature == published.signature(published.cells[i]):
            signature = PUBLISHED
        if cell.shown not in (None, signature):
            due[i] = signature
    yield {"due": list(due)}
    to_run = [i for i in due if due[i] != PUBLISHED or cells[i].shown == ASKED]
    for i in due.keys() - to_run:
        yield {"cell": i, "signature": PUBLISHED}
    run = _Run(cells, chapter)
    needed = chapter.needed(statement for i in to_run for statement in chapter.cells[i])
    if any(map(chapter.alters_python, needed)):
        yield {"has_altered_python": True}  # the page then starts another
    for i, statements in enumerate(chapter.cells):
        remaining = (statement for statement in statements if statement in needed)
        output = Output((lambda block: tell({"printed": block})) if i in to_run else None)
        blocks = run.until_failure(i, remaining, output)
        if i in to_run and blocks is not None:
            yield {"cell": i, "signature": due[i], "blocks": blocks}
        if cells[i].has_laps and isinstance(routes := run.names.get("routes"), Routes):
            yield {"laps": {"t1": typed(routes.t1), "t2": typed(routes.t2)}}
        # After a failure, only what the cells below need goes on.
        if rest := list(remaining):
            below = chapter.needed(each for j in to_run if j > i for each in chapter.cells[j])
            for statement in filter(below.__contains__, rest):
                run.attempt(statement, i, Output())


class _Run:
    def __init__(self, cells: Sequence[Cell], chapter: Chapter) -> None:
        self.codes = {f"<cell {i}>": cell.code for i, cell in enumerate(cells)}
        self.chapter = chapter
        self.names: dict[str, Any] = {"__name__": "__main__"}
        self.failed: dict[Statement, Block | None] = {}  # None while a module is awaited
        self.names["input"] = _no_input
        self.seeded: int | None = None  # the cell whose luck is in use
        self.has_own_seed = False
        # Read from the code, since only some of the cells run, and so not all laps have values.
        code = "\n".join(self.codes.values())
        self.has_decimal_laps = bool(re.search(r"Routes\([^)]*\.0*[1-9]", code))

    def until_failure(
        self, index: int, statements: Iterator[Statement], output: Output
    ) -> list[Block] | None:
        """A cell's output, or None if it has to wait for a module."""
        for statement in statements:
            self.attempt(statement, index, output)
            if statement in self.failed:
                failure = self.failed[statement]
                return failure and [*output.blocks, failure]
        return output.blocks

    def attempt(self, statement: Statement, index: int, output: Output) -> None:
        place = f"<cell {index}>"
        for source, name in self.chapter.sources[statement].items():
            if source in self.failed and not statement.error:
                what = f"`{name}`, from a cell above" if name else "a cell above"
                reason = ["skipped", f"Not run: this needs {what} that failed."]
                self.failed[statement] = self.failed[source] and reason
                return
        self.names["display"] = output.display
        if statement in self.chapter.draws:
            if self.seeded != index and not self.has_own_seed:
                random.seed(self.chapter.draws[statement])
            self.seeded = index
            self.has_own_seed |= "'seed'" in statement.text
        try:
            with (
                contextlib.redirect_stdout(output),
                contextlib.redirect_stderr(output),
                in_decimals(self.has_decimal_laps),
            ):
                self._execute(statement, place, output)
        except NotFetched:
            self.failed[statement] = None
        except BaseException as error:  # even SystemExit must leave the worker alive
            self.failed[statement] = ["error", self._explained(error, place)]

    def _execute(self, statement: Statement, place: str, output: Output) -> None:
        node = statement.node
        if statement.error:
            raise statement.error
        if statement.is_shown and isinstance(node, ast.Expr):
            value = eval(compile(ast.Expression(node.value), place, "eval"), self.names)
            output.hear = None  # the whole output follows at once
            if value is not None:
                output.display(value)
        else:
            exec(compile(ast.Module([node], []), place, "exec"), self.names)

    def _explained(self, error: BaseException, place: str) -> str:
        """The reader's own line and the cause, without the library's frames."""
        frames = [(f.f_code.co_filename, n) for f, n in traceback.walk_tb(error.__traceback__)]
        if isinstance(error, SyntaxError) and error.filename and error.lineno:
            frames.append((error.filename, error.lineno))
        for name, number in reversed(frames):
            if name in self.codes:
                where = f"Line {number}" if name == place else f"Line {number} of a cell above"
                line = "".join(self.codes[name].split("\n")[number - 1 : number]).strip()
                return f"{where}: {line}\n{_cause(error)}"
        return _cause(error)


def _no_input(prompt: object = "") -> str:
    raise EOFError(NO_INPUT)


def _cause(error: BaseException) -> str:
    if isinstance(error, ModuleNotFoundError):
        package = (error.name or "").partition(".")[0]
        if package in NEED_THE_NOTEBOOK:
            return f"{package} does not run in the browser. It needs the notebook."
    if isinstance(error, EOFError) and error.args == (NO_INPUT,):
        return NO_INPUT
    if isinstance(error, AssertionError):
        return f"This assertion is false, so the cell stopped here. {error}".strip()
    words = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{type(error).__name__}: {words[:2000]}"
