"""Step 4 of `auto`: solve the tiny components, and let the others take turns at their searches."""

import heapq
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from cavitycover.graphs.components import Components
from cavitycover.solver.budget import Budget
from cavitycover.solver.instance import Instance
from cavitycover.solver.search.exact import solve_each
from cavitycover.solver.search.portfolio import Portfolio
from cavitycover.solver.start import Start

Report = Callable[[int, int], None]  # told the weight of the best cover and the lower bound
_LARGEST_TINY = 64


def improve(
    instance: Instance,
    parts: Components,
    start: Start,
    bounds: np.ndarray,
    budget: Budget,
    rng: np.ndarray,
    report: Report,
) -> int:
    """Improves `start.covered` in place, and returns the lower bound."""
    covered, label, counts = start.covered, parts.label, np.bincount(parts.label)
    if budget.affords_passes(3, instance.graph):
        _solve_tiny(instance, label, covered, bounds, budget)
    weights = instance.weights_by(label, covered)
    weight, bound, unsolved = (
        int(weights.sum()),
        int(bounds.sum()),
        np.flatnonzero(weights > bounds),
    )
    if not len(unsolved) or not budget.affords_passes(3, instance.graph):
        return bound

    # Each component becomes a stretch of one graph, and works on a view of one array.
    renumber = len(counts) > 1 or start.is_tangled
    members = parts.order if renumber else np.arange(len(label))
    grouped = instance.induced(members) if renumber else instance
    graph, improved, ends = grouped.graph.sorted(), covered[members], np.cumsum(counts)
    suits_messages = np.bincount(label, start.saved) > 0

    def portfolio_of(part: int) -> Portfolio:
        own = slice(ends[part] - counts[part], ends[part])
        piece = Instance(
            graph.stretch(own.start, own.stop), grouped.weights[own], instance.weighted
        )
        messages = start.messages if suits_messages[part] else None
        return Portfolio(piece, improved[own], int(bounds[part]), messages, budget, rng)

    waiting = sorted((0.0, -int(counts[part]), int(part)) for part in unsolved)
    portfolios: dict[int, Portfolio] = {}
    while waiting and budget.steps > 0 and budget.affords():
        report(weight, bound)
        turn, rank, part = heapq.heappop(waiting)
        portfolio = portfolios[part] = portfolios.get(part) or portfolio_of(part)
        weight, bound = weight - portfolio.weight, bound - portfolio.bound
        portfolio.advance()
        weight, bound = weight + portfolio.weight, bound + portfolio.bound
        if portfolio.weight > portfolio.bound and portfolio.has_searches():
            heapq.heappush(waiting, (turn + portfolio.work / counts[part], rank, part))
    covered[members] = improved
    return bound


def _solve_tiny(
    instance: Instance, label: np.ndarray, covered: np.ndarray, bounds: np.ndarray, budget: Budget
) -> None:
    """Solve the small components exactly, in place, and raise their bounds to match."""
    graph, counts = instance.graph, np.bincount(label)
    tiny = np.flatnonzero(
        (counts <= _LARGEST_TINY) & (instance.weights_by(label, covered) > bounds)
    )
    members = np.flatnonzero(np.isin(label, tiny))
    members = members[
        np.lexsort((graph.degrees()[members], -instance.weights[members], label[members]))
    ]
    starts = np.append(0, np.cumsum(counts[tiny]))
    for first, last in pairwise([*range(0, len(tiny), 20), len(tiny)]):
        if not budget.affords():
            break
        batch = starts[first : last + 1]
        solve_each(graph, instance.weights, members, batch, covered)
        solved = members[batch[0] : batch[-1]]
        bounds[tiny[first:last]] = np.add.reduceat(
            instance.weights[solved] * covered[solved], batch[:-1] - batch[0]
        )
