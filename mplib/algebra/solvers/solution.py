"""The exact spectral theory of one graph: its components, their cycle ratios, its critical part."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property

from .. import paths
from ..paths import Arc
from ..scalars import EPS, Scalar, Vector, common_denominator, exact, is_eps, scaled_down, scaled_up
from .longest import Search, best_circuit, ratio


class Solution:
    """Works in integers: every time is multiplied by `scale`. A float counts as its decimal."""

    def __init__(self, size: int, arcs: list[Arc]) -> None:
        self.size, self.scale = size, 1
        if any(type(arc.time) is not int for arc in arcs):
            times = [exact(arc.time) if type(arc.time) is float else arc.time for arc in arcs]
            self.scale = common_denominator(times)
            arcs = [
                Arc(s, t, scaled_up(time, self.scale), lag)
                for (s, t, _, lag), time in zip(arcs, times, strict=True)
            ]
        self.arcs = arcs
        self.parts = paths.components(self.size, arcs)
        inner = paths.inner_arcs(self.parts, arcs)
        self.circuits = list(map(best_circuit, self.parts, inner))
        self.ratios: list[Scalar] = [
            ratio(circuit) / self.scale if circuit else EPS for circuit in self.circuits
        ]
        self.eigenvalue: Scalar = max(self.ratios, default=EPS)
        self._searches: dict[Fraction, Search] = {}

    def critical_circuit(self) -> list[int]:
        pairs = zip(self.circuits, self.ratios, strict=True)
        best = min((circuit for circuit, mean in pairs if mean == self.eigenvalue), default=[])
        return [arc.source for arc in best]

    def critical_arcs(self) -> list[int]:
        """The positions of the arcs that lie on critical circuits."""
        critical = {arc for part in self.critical_parts for arc in part}
        return [position for position, arc in enumerate(self.arcs) if arc in critical]

    def cycle_times(self) -> list[Scalar]:
        return self.greatest_ratio(downstream=False)

    def greatest_ratio(self, downstream: bool) -> list[Scalar]:
        """For each node, the greatest ratio among the circuits upstream (or downstream) of it."""
        part_of = {node: index for index, part in enumerate(self.parts) for node in part}
        links = {(part_of[arc.source], part_of[arc.target]) for arc in self.arcs}
        best = list(self.ratios)
        for early, late in sorted(links, reverse=downstream):
            heir = early if downstream else late
            best[heir] = max(best[early], best[late])
        return [best[part_of[node]] for node in range(self.size)]

    def _search(self, headway: Fraction) -> Search:
        if headway not in self._searches:
            nodes = [node for part in self.parts for node in part]
            self._searches[headway] = Search(nodes, self.arcs, headway * self.scale)
        return self._searches[headway]

    def paths_from(self, origins: Iterable[int], headway: Fraction) -> Vector:
        """The longest paths from any of `origins`, when each lag refunds one headway."""
        unit = (headway * self.scale).denominator * self.scale
        lengths = self._search(headway).lengths(origins)
        return tuple(EPS if length is None else scaled_down(length, unit) for length in lengths)

    def slacks(self, times: Vector, headway: Scalar) -> Iterator[Scalar]:
        """What a timetable leaves to spare on each arc. None, across a lag, if it never repeats."""
        repeats = not is_eps(headway)
        unit = common_denominator([*times, headway], self.scale)
        x, finer = [scaled_up(time, unit) for time in times], unit // self.scale
        refund = scaled_up(headway, unit) if repeats else 0
        for source, target, time, lag in self.arcs:
            spare = x[target] + lag * refund - x[source] - time * finer
            yield scaled_down(spare, unit) if repeats or lag == 0 else None

    @cached_property
    def critical_parts(self) -> list[list[Arc]]:
        """The arcs that lie on critical circuits, grouped by connected component."""
        if self.eigenvalue == EPS:
            return []
        losses = self._search(self.eigenvalue).losses
        tight = [arc for arc, loss in zip(self.arcs, losses, strict=True) if loss == 0]
        groups = paths.inner_arcs(paths.components(self.size, tight), tight)
        return sorted(sorted(group) for group in groups if any(arc.lag for arc in group))
