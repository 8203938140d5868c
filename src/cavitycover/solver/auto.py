"""The `auto` method: reduce, split, start well, and search until the budget or the gap is gone."""

import heapq
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from cavitycover.decimation.heuristics import by_degree, cover_in_order, generalised_leaf_removal
from cavitycover.decimation.networks import Edges
from cavitycover.graphs.components import Components, components
from cavitycover.graphs.graph import Adjacency
from cavitycover.solver.bounds import clique_followers
from cavitycover.solver.budget import Budget, pass_seconds
from cavitycover.solver.paced import decimate_in_time
from cavitycover.solver.reductions.matching import decide_by_matching, maximum_matching
from cavitycover.solver.reductions.rules import (
    ALL_RULES,
    FOLDS,
    FUNNELS,
    LEAVES,
    Reduction,
    reduce,
    reduce_by,
)
from cavitycover.solver.search.exact import solve_each
from cavitycover.solver.search.merge import merge_into
from cavitycover.solver.search.portfolio import Portfolio

Report = Callable[[int, int], None]  # told the size of the best cover and the lower bound
_LARGEST_TINY, _SMALLEST_FOR_SURVEYS = 64, 500
_MAX_ROUNDS, _WORTH_A_ROUND = 30, 0.995


def solve_auto(
    graph: Adjacency, budget: Budget, rng: np.ndarray, report: Report
) -> tuple[np.ndarray, int]:
    """Returns a cover and a lower bound."""
    reductions, found, half_integral = _shrink(graph, budget)
    core = reductions[-1].graph if reductions else graph
    offset = sum(reduction.offset for reduction in reductions)
    if found is None or not core.n:
        covered, bound = _greedy(core, budget, rng), 0
    else:
        covered, bound = _search(
            core,
            found,
            half_integral,
            budget,
            rng,
            lambda *sizes: report(*(offset + np.array(sizes))),
        )
    for reduction in reversed(reductions):
        covered = reduction.lift(covered)
    return covered, offset + bound


def _shrink(graph: Adjacency, budget: Budget) -> tuple[list[Reduction], Components | None, bool]:
    """Returns the reductions made, and of what is left: its components, if there was time for
    them, and whether the LP rule has shown that every cover holds half of each.
    """
    reductions: list[Reduction] = []
    left, found, half_integral = budget.share(0.3), None, False
    for _ in range(_MAX_ROUNDS):
        before = graph.n
        if not budget.affords(pass_seconds(graph)):
            break
        unhurried = budget.affords(40 * pass_seconds(graph))
        # Funnels add edges, which can hide other reductions, so they wait for the second turn.
        for rules in (
            (ALL_RULES - FUNNELS, FOLDS | FUNNELS | LEAVES) if unhurried else (LEAVES | FOLDS,)
        ):
            reductions.append(reduce(graph, rules, lambda: left() > 0))
            graph = reductions[-1].graph
        found, half_integral = _split(graph, budget), False
        if found is None:
            break
        # On a bipartite graph the matching is the whole answer, and deserves all the time.
        bipartite = found.bipartite[found.label].mean() > 0.5
        if not (bipartite or budget.affords(40 * pass_seconds(graph))):
            break
        matching_left = budget.share(0.9) if bipartite else left
        partner = maximum_matching(graph, lambda: matching_left() > pass_seconds(graph))  # noqa: B023
        if partner is None:
            break
        status, half_integral = decide_by_matching(graph, partner, found), True
        if status.any():
            reductions.append(reduce_by(graph, status))
            graph = reductions[-1].graph
            found = _split(graph, budget)
        if graph.n >= _WORTH_A_ROUND * before or found is None or left() < 2 * pass_seconds(graph):
            break
    return reductions, found, half_integral


def _split(graph: Adjacency, budget: Budget) -> Components | None:
    return components(graph) if graph.n and budget.affords(2 * pass_seconds(graph)) else None


def _greedy(graph: Adjacency, budget: Budget, rng: np.ndarray) -> np.ndarray:
    if graph.n and budget.affords(4 * pass_seconds(graph)):
        return generalised_leaf_removal(graph, rng)
    return cover_in_order(graph, by_degree(graph))


def _start(graph: Adjacency, budget: Budget, rng: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The better of SP and a greedy cover, region by region, and what SP saved at each vertex."""
    one_pass = pass_seconds(graph)
    if graph.n < _SMALLEST_FOR_SURVEYS or not budget.affords(5 * one_pass):
        return _greedy(graph, budget, rng), np.zeros(graph.n)
    unhurried = budget.affords(60 * one_pass)
    covered = _greedy(graph, budget, rng) if unhurried else cover_in_order(graph, by_degree(graph))
    decimated = decimate_in_time(
        graph, Edges(graph, 3.0, rng), budget, budget.share(0.7 if unhurried else 0.95)
    )
    saved = covered.astype(float) - decimated
    merge_into(covered, decimated, graph)
    return covered, saved


def _bounds(graph: Adjacency, label: np.ndarray, half_integral: bool, budget: Budget) -> np.ndarray:
    """For each component. A file's own order often follows the cliques that it was built from."""
    bounds = (np.bincount(label) + 1) // 2 * half_integral
    for order, passes in ((np.arange(graph.n), 12), (by_degree(graph), 40)):
        if budget.affords(passes * pass_seconds(graph)):
            bounds = np.maximum(bounds, np.bincount(label, clique_followers(graph, order)))
    return bounds.astype(np.int64)


def _search(
    graph: Adjacency,
    found: Components,
    half_integral: bool,
    budget: Budget,
    rng: np.ndarray,
    report: Report,
) -> tuple[np.ndarray, int]:
    label = found.label
    bounds, counts = _bounds(graph, label, half_integral, budget), np.bincount(label)
    covered, saved = _start(graph, budget, rng)
    if not budget.affords(3 * pass_seconds(graph)):
        return covered, int(bounds.sum())
    _solve_tiny(graph, label, covered, bounds, budget)
    sizes = np.bincount(label, covered).astype(np.int64)
    unsolved = np.flatnonzero(sizes > bounds)
    size, bound = int(sizes.sum()), int(bounds.sum())
    if not len(unsolved) or not budget.affords(3 * pass_seconds(graph)):
        return covered, bound

    # Each component becomes a stretch of one graph, and works on a view of one array.
    members = np.argsort(label, kind="stable")
    grouped = (graph.induced(members) if len(counts) > 1 else graph).sorted()
    improved, ends, suits = covered[members], np.cumsum(counts), np.bincount(label, saved) > 0
    waiting = [(0.0, -int(counts[part]), int(part)) for part in unsolved]
    heapq.heapify(waiting)
    portfolios: dict[int, Portfolio] = {}
    while waiting and budget.steps > 0 and budget.affords():
        report(size, bound)
        turn, rank, part = heapq.heappop(waiting)
        if part not in portfolios:
            start, stop = ends[part] - counts[part], ends[part]
            piece = grouped.stretch(start, stop)
            portfolios[part] = Portfolio(
                piece, improved[start:stop], int(bounds[part]), suits[part], rng
            )
        portfolio = portfolios[part]
        if not budget.affords(portfolio.setup_passes() * pass_seconds(portfolio.graph)):
            portfolio.pass_over()
        else:
            size, bound = size - portfolio.size, bound - portfolio.bound
            budget.steps -= portfolio.advance(budget.steps)
            size, bound = size + portfolio.size, bound + portfolio.bound
        if portfolio.size > portfolio.bound and portfolio.has_searches():
            heapq.heappush(waiting, (turn + portfolio.work / counts[part], rank, part))
    covered[members] = improved
    return covered, bound


def _solve_tiny(
    graph: Adjacency, label: np.ndarray, covered: np.ndarray, bounds: np.ndarray, budget: Budget
) -> None:
    """Solve the small components exactly, in place, and raise their bounds to match."""
    counts = np.bincount(label)
    tiny = np.flatnonzero((counts <= _LARGEST_TINY) & (np.bincount(label, covered) > bounds))
    members = np.flatnonzero(np.isin(label, tiny))
    members = members[np.lexsort((graph.degrees()[members], label[members]))]
    starts = np.append(0, np.cumsum(counts[tiny]))
    for first, last in pairwise([*range(0, len(tiny), 20), len(tiny)]):
        if not budget.affords():
            break
        batch = starts[first : last + 1]
        solve_each(graph, members, batch, covered)
        solved = covered[members[batch[0] : batch[-1]]].astype(np.int64)
        bounds[tiny[first:last]] = np.add.reduceat(solved, batch[:-1] - batch[0])
