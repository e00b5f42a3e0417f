"""A matrix of waits that knows its rows and columns."""

from typing import Any

from mplib.algebra.extras import notation
from mplib.algebra.scalars import Scalars

from .formulas import RULES

JOURNEYS = ("J1", "J2", "J3", "J4")


class WaitMatrix(tuple[Scalars, ...]):
    """Nested tuples, with a row for each journey and a column for each rule. It shows both."""

    __slots__ = ()

    @property
    def latex(self) -> str:
        """The labelled matrix as LaTeX, to go between dollars."""
        head = "".join(f" & S_{j}" for j in range(1, 5))
        rows = (f"J_{i} & {' & '.join(map(notation.latex, row))}" for i, row in enumerate(self, 1))
        body = r" \\[5pt] ".join(rows)
        return rf"\begin{{array}}{{c|cccc}}{head} \\ \hline \\[-8pt] {body} \end{{array}}"

    def to_pandas(self) -> Any:
        """A DataFrame of floats, with the rows J1 … J4 and the columns S1 … S4."""
        import pandas

        return pandas.DataFrame(list(self), list(JOURNEYS), list(RULES), dtype=float)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex}$"

    def __repr__(self) -> str:
        rows = [("", *RULES), *((j, *map(str, w)) for j, w in zip(JOURNEYS, self, strict=True))]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join("  ".join(map(str.rjust, row, widths)) for row in rows)
