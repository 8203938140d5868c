"""Write the search for a heaviest independent set as clauses, over a packing into cliques.

A vertex's variable is true if it is uncovered. Each edge has a hard clause: not both ends. Each
clique has a soft clause, which may be broken at a price: some member is uncovered. Every cover
weighs the packing's bound, plus the prices of the soft clauses that it breaks.

No soft clause minds a further true variable, and that makes three savings safe. Together they undo
the usual translation of a satisfiability problem into a graph, and make those graphs far easier.

- An edge within a clique needs no clause, unless an end is in other cliques too. Should both ends
  come out true, the heavier satisfies the same soft clauses alone.
- Vertices with the same remaining neighbours share one variable.
- If all the remaining neighbours of u are neighbours of v, then v may imply u. That one clause
  stands for all of v's edges to them.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.stack import clear, contents, height, new_stack, push
from cavitycover.graphs.adjacency import Adjacency, adjacency_of, degree_of, twins
from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.packing import Packing
from cavitycover.solver.heuristics.greedy import nearest_cover


class EncodingTuning(NamedTuple):
    """How far the search for savings looks."""

    # Neighbours are compared up to this degree. The time for that grows with its square.
    most_neighbours_compared: int = 64


TUNING = EncodingTuning()


class SoftClause(NamedTuple):
    """A clause, and what it costs to break it."""

    literals: list[int]
    price: int


class PlainEncoding:
    """An instance as clauses, with none of the savings. Its models are just the covers.

    A literal is a variable's number from 1, negated if it means false.

    Attributes
    ----------
    instance, packing
        As they were given.
    n_variables : int
    hard_clauses : (m, 2) array
    """

    def __init__(self, instance: Instance, packing: Packing) -> None:
        self.instance = instance
        self.packing = packing
        self._variable_of, self.hard_clauses = self._variables_and_clauses()
        self.n_variables = int(self._variable_of.max(initial=0))

    def soft_clauses(self) -> Iterator[SoftClause]:
        """Yield the soft clauses in the order of their vertices, which keeps the cores small.

        A clique has one for each amount in it: some member with that amount or more is uncovered.
        Its price is the step down to the next amount.
        """
        packing = self.packing
        order = np.lexsort((-packing.amounts, packing.owners()))
        variables = self._variable_of[packing.members[order]].tolist()
        amounts = packing.amounts[order].tolist()
        starts = packing.starts.tolist()
        for clique in np.argsort(packing.members[starts[:-1]], kind="stable").tolist():
            start, stop = starts[clique : clique + 2]
            steps = pairwise([*amounts[start:stop], 0])
            for end, (amount, next_amount) in enumerate(steps, start + 1):
                if amount > next_amount:
                    yield SoftClause(variables[start:end], amount - next_amount)

    def cover_of(self, model: list[int]) -> np.ndarray:
        """Return the vertices whose variables are false."""
        return ~np.isin(self._variable_of, np.array(model[: self.n_variables], np.int64))

    def _variables_and_clauses(self) -> tuple[np.ndarray, np.ndarray]:
        """Return each vertex's variable, and the hard clauses."""
        graph = self.instance.graph
        variable_of = 1 + np.arange(graph.n)
        return variable_of, -variable_of[graph.edges()]


class Encoding(PlainEncoding):
    """The same with the savings, which keep some lightest cover, but not all."""

    def cover_of(self, model: list[int]) -> np.ndarray:
        """Return a cover that breaks no soft clause that the model satisfies."""
        return nearest_cover(self.instance, super().cover_of(model))

    def _variables_and_clauses(self) -> tuple[np.ndarray, np.ndarray]:
        graph = _without_inner_edges(self.instance.graph, self.packing)
        savings = _find_savings(graph, TUNING)
        has_variable = savings.stand_in == np.arange(graph.n)
        variable_of = np.cumsum(has_variable)[savings.stand_in]

        ends = np.column_stack([graph.owners(), graph.neighbours])
        is_needed = has_variable[ends].all(axis=1) & (ends[:, 0] < ends[:, 1])
        is_needed &= ~savings.is_implied & ~savings.is_implied[twins(graph)]
        not_both = -variable_of[ends[is_needed]]
        if_then = variable_of[contents(savings.implications).reshape(-1, 2)] * (-1, 1)
        return variable_of, np.concatenate([not_both, if_then])


def _without_inner_edges(graph: Adjacency, packing: Packing) -> Adjacency:
    """Return the graph without the edges whose ends are both in one clique, and in no other."""
    n_cliques_at = np.bincount(packing.members, minlength=graph.n)
    sole_clique = np.empty(graph.n, np.int64)
    sole_clique[packing.members] = packing.owners()
    elsewhere = np.flatnonzero(n_cliques_at != 1)
    sole_clique[elsewhere] = packing.n_cliques + elsewhere  # a number that no other vertex has
    edges = graph.edges()
    return adjacency_of(edges[sole_clique[edges[:, 0]] != sole_clique[edges[:, 1]]], graph.n)


class _Savings(NamedTuple):
    stand_in: np.ndarray  # for each vertex, the first one that has the same neighbours
    implications: np.ndarray  # a stack of pairs: a vertex, and one that it implies
    is_implied: np.ndarray  # for each entry, whether one of its owner's implications stands for it


@kernel
def _find_savings(graph: Adjacency, tuning: EncodingTuning) -> _Savings:
    """Find the vertices whose neighbours are all those of another, or some of them.

    An implication always leads to a lower degree, so each edge rests on a clause in the end.
    """
    n = len(graph.offsets) - 1
    n_entries = len(graph.neighbours)
    savings = _Savings(np.arange(n), new_stack(2 * n_entries), np.zeros(n_entries, np.bool_))
    n_shared = np.zeros(n, np.int64)
    within = new_stack(n)
    implied_for = np.full(n, -1)  # the last vertex with an implication that rules this one out
    for v in range(n):
        if degree_of(graph, v) > tuning.most_neighbours_compared:
            continue
        _list_those_within(graph, v, n_shared, within, tuning)
        for place in range(height(within)):
            if degree_of(graph, within[place]) == degree_of(graph, v):
                savings.stand_in[v] = min(savings.stand_in[v], within[place])
        if savings.stand_in[v] != v:
            continue

        # The largest first, since they make the smaller ones needless.
        for degree in range(degree_of(graph, v) - 1, 0, -1):
            for place in range(height(within)):
                u = within[place]
                if degree_of(graph, u) == degree and _rules_out_more(graph, u, v, implied_for):
                    push(savings.implications, v)
                    push(savings.implications, u)
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            savings.is_implied[k] = implied_for[graph.neighbours[k]] == v
    return savings


@helper
def _list_those_within(
    graph: Adjacency, v: int, n_shared: np.ndarray, within: np.ndarray, tuning: EncodingTuning
) -> None:
    """Fill a stack with the vertices all of whose neighbours are v's. `n_shared` is left at 0."""
    clear(within)
    for k in range(graph.offsets[v], graph.offsets[v + 1]):
        for j in _compared_entries(graph, graph.neighbours[k], tuning):
            u = graph.neighbours[j]
            n_shared[u] += 1
            if n_shared[u] == degree_of(graph, u):
                push(within, u)

    # Clear the counts by the same walk.
    for k in range(graph.offsets[v], graph.offsets[v + 1]):
        for j in _compared_entries(graph, graph.neighbours[k], tuning):
            n_shared[graph.neighbours[j]] = 0


@helper
def _compared_entries(graph: Adjacency, w: int, tuning: EncodingTuning) -> range:
    """Return w's entries, or none if they would take too long. That can only lose a saving."""
    is_compared = degree_of(graph, w) <= tuning.most_neighbours_compared
    return range(graph.offsets[w], graph.offsets[w + 1] if is_compared else 0)


@helper
def _rules_out_more(graph: Adjacency, u: int, v: int, implied_for: np.ndarray) -> bool:
    """Mark u's neighbours as ruled out for v, and return whether any of them was not yet."""
    is_news = False
    for k in range(graph.offsets[u], graph.offsets[u + 1]):
        is_news |= implied_for[graph.neighbours[k]] != v
        implied_for[graph.neighbours[k]] = v
    return is_news
