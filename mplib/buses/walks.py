"""Beyond the paper: every plan in whole steps is a walk in a graph, and the best is a circuit.

A node is a moment at which a bus is back at S. Its arcs are the holds that the bus may be given,
and by Lemma 1 those are less than a lap. An arc carries the waiting that is done and the time that
passes, so the least mean wait is the graph's eigenvalue, with the signs reversed.

Times are in steps. In each step n1 … n4 riders come, and waiting is doubled, to keep it whole.
"""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from .guesses import Draft

Numbers = tuple[int, ...]
# A place and the crowds. The place decides what can happen next, and the crowds what it will cost.
Node = tuple[Numbers, Numbers]
Circuit = tuple[Fraction, Draft]  # its mean wait, and its plan
Arc = tuple[Node, int, int, int]  # where it ends, the waiting, the time, and the hold
# The unit of work is one comparison of two walks. Following an arc takes about 8 times as long.
# Keeping a walk is charged for its memory too, so that the limit of work also limits that.
ARC, KEPT = 8, 60


class TwoBuses:
    """One bus on each loop. A place is the route whose bus is back, and when the other is due.

    Each bus has four crowds. Its `queue` waits for the next departure that is not yet decided, and
    those `aboard` will change to the other bus. Of each, some go `onward`, to change once more.
    The bus that is back has nobody aboard, so a node has six crowds.
    """

    def __init__(self, laps: Numbers, riders: Numbers) -> None:
        self.laps, self.riders = laps, riders
        self.start: Node = (0, 0), (0,) * 6  # any plan can begin with both buses standing at S

    def arcs(self, node: Node) -> Iterator[Arc]:
        (route, due), (queue, queue_onward, *other) = node
        n1, n2, n3, n4 = self.riders
        stayers, changers = (n4, n3) if route else (n1, n2)
        for hold in range(self.laps[route]):
            gap = self.laps[route] + hold  # since it last left, and also from now until it is back
            waiting = (stayers + changers) * gap * gap + 2 * queue * hold
            bus = stayers * gap, 0, changers * gap + queue_onward, changers * gap
            if gap < due:
                end, changing = self.arrival(route, bus, other, due - gap)
                yield end, waiting + changing, gap, hold
            else:
                end, changing = self.arrival(1 - route, other, bus, gap - due)
                yield end, waiting + changing, due, hold

    def arrival(
        self, route: int, bus: Sequence[int], other: Sequence[int], due: int
    ) -> tuple[Node, int]:
        """A bus is back, and those aboard cross to the other. Gives the node, and their waiting."""
        own_queue, own_onward, crossing, onward = bus
        queue, queue_onward, aboard, aboard_onward = other
        if (wait := due - self.laps[1 - route]) >= 0:  # it has not left yet
            aboard += onward
        else:  # they wait for it to come back, and pay for its hold when that is decided
            wait, queue, queue_onward = due, queue + crossing, queue_onward + onward
        crowds = own_queue, own_onward, queue, queue_onward, aboard, aboard_onward
        return ((route, due), crowds), 2 * crossing * wait

    def longest_waits(self, route: int) -> Numbers:
        """For each crowd, a limit to the wait that it has yet to pay for.

        A queue pays for one hold, which is under a lap. The rest pay for one change, and that is
        under two laps of the bus that they change to.
        """
        this, other = self.laps[route], self.laps[1 - route]
        return this, 2 * other, other, 2 * this, 2 * this, 2 * other


class OneBus:
    """The paper's model, in which R2 is always ready.

    The one crowd is the oldest busload of changers that has not yet left again. A place is route 0,
    and the gaps between the departures since that busload set out.
    """

    def __init__(self, laps: Numbers, riders: Numbers) -> None:
        self.laps, self.riders = laps, riders
        self.start: Node = (0, laps[0]), (0,)

    def arcs(self, node: Node) -> Iterator[Arc]:
        (t1, t2), (n1, n2, n3, _) = self.laps, self.riders
        for hold in range(t1):
            (_, *gaps), (oldest,) = node
            waiting = (n1 + n2 + n3) * (t1 + hold) ** 2 + 2 * n1 * gaps[-1] * hold
            gaps.append(t1 + hold)
            while (wait := sum(gaps) - t1 - t2) >= 0:
                waiting, oldest = waiting + 2 * oldest * wait, n2 * gaps.pop(0)
            yield ((0, *gaps), (oldest,)), waiting, t1 + hold, hold

    def longest_waits(self, route: int) -> Numbers:
        return (2 * self.laps[0],)


def every_arc(graph: TwoBuses | OneBus) -> Iterator[tuple[Node, Node, Fraction, int]]:
    """The whole graph, for `EventGraph`. Laps of 3 and 7 already give thousands of nodes."""
    todo, seen = [graph.start], {graph.start}
    for node in todo:
        for end, waiting, time, _ in graph.arcs(node):
            yield node, end, Fraction(-waiting, 2), time
            if end not in seen:
                seen.add(end)
                todo.append(end)


@dataclass(slots=True)
class Walk:
    """It ends at `node`, and is the walk `before` and one more hold."""

    node: Node
    cost: int = 0
    time: int = 0
    hold: int = 0
    before: "Walk | None" = None
    is_beaten: bool = False

    def beats(self, other: "Walk", dearest: Numbers) -> bool:
        """Whether this walk stays as cheap as another at the same place, however the two go on.

        The same holds bring both the same new riders. Only the crowds now under way differ. So it
        is enough to be as cheap after paying the `dearest` price for each extra rider.
        """
        lead = other.cost - self.cost
        for mine, theirs, price in zip(self.node[1], other.node[1], dearest):  # noqa: B905
            if mine > theirs:
                lead -= (mine - theirs) * price
        return lead >= 0


def better_circuit(graph: TwoBuses | OneBus, guess: Fraction) -> Iterator[int | Circuit]:
    """Look for a circuit whose mean wait is below the guess, by Bellman and Ford's method.

    Let an arc cost its waiting, less what the guess allows for its time. A better circuit then
    costs less than nothing, so walks can get ever cheaper. We extend each walk that no other beats.
    If they run out, walks have a least cost, and so there is no better circuit.

    It yields the work that it does, bit by bit, and then the circuit if there is one.
    """
    allowance, scale = (2 * sum(graph.riders) * guess).as_integer_ratio()  # costs stay whole
    dearest = [tuple(2 * scale * wait for wait in graph.longest_waits(route)) for route in (0, 1)]
    todo = deque([Walk(graph.start)])
    unbeaten = defaultdict(list, {graph.start[0]: list(todo)})  # by place
    while todo:
        if (walk := todo.popleft()).is_beaten:
            continue
        trail = [walk]
        while earlier := trail[-1].before:
            trail.append(earlier)
            if earlier.node == walk.node:  # it is cheaper than it was then, or it would be beaten
                saved = Fraction(earlier.cost - walk.cost, scale * (walk.time - earlier.time))
                yield guess - saved / (2 * sum(graph.riders)), _plan(trail[::-1])
                return
        work = len(trail)
        for node, waiting, time, hold in graph.arcs(walk.node):
            cost = walk.cost + scale * waiting - allowance * time
            new, prices = Walk(node, cost, walk.time + time, hold, walk), dearest[node[0][0]]
            rivals = unbeaten[node[0]]
            for i, rival in enumerate(rivals):
                if rival.cost <= cost and rival.beats(new, prices):
                    rivals.insert(0, rivals.pop(i))  # it is likely to beat the next one too
                    work += ARC + i
                    break
            else:
                for rival in rivals:
                    rival.is_beaten = cost <= rival.cost and new.beats(rival, prices)
                work += KEPT + 2 * len(rivals)
                rivals[:] = [new, *(rival for rival in rivals if not rival.is_beaten)]
                todo.append(new)
        yield work


def _plan(circuit: list[Walk]) -> Draft:
    leaves: tuple[list[int], list[int]] = [], []
    for walk, longer in pairwise(circuit):
        (route, *_), _ = walk.node
        leaves[route].append(walk.time + longer.hold)
    return Draft(circuit[-1].time - circuit[0].time, tuple(leaves[0]), tuple(leaves[1]))
