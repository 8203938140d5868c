"""Pack the vertices' weights into cliques, and improve such a packing by iterated greedy.

An independent set holds at most one vertex of a clique. So if each vertex shares out its weight
among some cliques that hold it, the set gets from each clique at most the largest amount in it,
which is the clique's height. The heights add up to a bound on the set, and every cover holds the
rest of the weight. With no weights, this is a partition into cliques, each of height 1.

Iterated greedy (Culberson and Luo, 1996) takes the cliques in a new order, and moves what it can of
each into the earlier ones. What stays is still a clique, and no higher, so the bound never worsens.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.stack import clear, height, new_stack, push_if
from cavitycover.graphs.adjacency import Adjacency

_NOWHERE = -1


class Packing(NamedTuple):
    """Clique k has members[starts[k] : starts[k + 1]]. A vertex's amounts add up to its weight."""

    starts: np.ndarray
    members: np.ndarray
    amounts: np.ndarray  # for each place in `members`; all are positive
    heights: np.ndarray  # for each clique
    bound: int  # the weight that every cover must hold: the amounts, less the heights

    @property
    def n_cliques(self) -> int:
        """The number of cliques."""
        return len(self.heights)

    def owners(self) -> np.ndarray:
        """Return, for each place in `members`, the clique that it belongs to."""
        return np.repeat(np.arange(self.n_cliques), np.diff(self.starts))


def singletons(weights: np.ndarray) -> Packing:
    """Return the packing in which each vertex that has a weight is a clique by itself."""
    members = np.flatnonzero(weights)
    amounts = weights[members]
    return Packing(np.arange(len(members) + 1), members, amounts, heights=amounts, bound=0)


class _Draft(NamedTuple):
    """A packing in the making. Each vertex has a row of slots, one for each of its cliques."""

    cliques: np.ndarray  # [vertex, slot]
    amounts: np.ndarray  # [vertex, slot]
    n_filled: np.ndarray  # for each vertex, its slots in use
    n_spare: np.ndarray  # and those that neither are in use, nor are kept for its old cliques
    sizes: np.ndarray  # for each clique
    heights: np.ndarray  # for each clique
    links: np.ndarray  # for each clique, its members that are adjacent to the vertex at hand
    touched: np.ndarray  # a stack of the cliques with any such member


@kernel
def repack(graph: Adjacency, old: Packing, order: np.ndarray, most_slots: int) -> Packing:
    """Return the packing after one round of iterated greedy, with the old cliques in that order.

    No vertex comes to be in more than `most_slots` cliques.
    """
    n = len(graph.offsets) - 1
    draft = _Draft(
        cliques=np.empty((n, most_slots), np.int32),
        amounts=np.empty((n, most_slots), np.int64),
        n_filled=np.zeros(n, np.int8),
        n_spare=np.full(n, most_slots, np.int8),
        sizes=np.zeros(len(order), np.int32),
        heights=np.zeros(len(order), np.int64),
        links=np.zeros(len(order), np.int32),
        touched=new_stack(len(order)),
    )
    for v in old.members:
        draft.n_spare[v] -= 1

    n_cliques = 0
    for clique in order:
        for place in range(old.starts[clique], old.starts[clique + 1]):
            v = old.members[place]
            rest = _move_forward(graph, draft, v, old.amounts[place], n_cliques)
            if rest > 0:
                _join(draft, v, n_cliques, rest)
                draft.heights[n_cliques] = max(draft.heights[n_cliques], rest)
        n_cliques += draft.sizes[n_cliques] > 0
    return _finished(draft, n_cliques)


@helper
def _move_forward(graph: Adjacency, draft: _Draft, v: int, amount: int, n_earlier: int) -> int:
    """Put what fits of v's amount into the earlier cliques, raising none. Return the rest."""
    for slot in range(draft.n_filled[v]):
        top_up = min(amount, draft.heights[draft.cliques[v, slot]] - draft.amounts[v, slot])
        draft.amounts[v, slot] += top_up
        amount -= top_up
    if amount == 0:
        draft.n_spare[v] += 1
        return 0

    _count_links(graph, draft, v)
    while amount > 0:
        # With no slot to spare, the amount cannot be split.
        least_height = 1 if draft.n_spare[v] > 0 else amount
        clique = _first_that_fits(draft, n_earlier, least_height)
        if clique == _NOWHERE:
            break
        moved = min(amount, draft.heights[clique])
        _join(draft, v, clique, moved)
        amount -= moved
        draft.n_spare[v] -= amount > 0

    for place in range(height(draft.touched)):
        draft.links[draft.touched[place]] = 0
    return amount


@helper
def _count_links(graph: Adjacency, draft: _Draft, v: int) -> None:
    """Count v's neighbours in each clique."""
    clear(draft.touched)
    for k in range(graph.offsets[v], graph.offsets[v + 1]):
        u = graph.neighbours[k]
        for slot in range(draft.n_filled[u]):
            clique = draft.cliques[u, slot]
            push_if(draft.touched, clique, draft.links[clique] == 0)
            draft.links[clique] += 1


@helper
def _first_that_fits(draft: _Draft, n_earlier: int, least_height: int) -> int:
    """Return the first clique of that height whose members are all neighbours, or _NOWHERE."""
    first = n_earlier
    for place in range(height(draft.touched)):
        clique = signed(draft.touched[place])
        if draft.links[clique] == draft.sizes[clique] and draft.heights[clique] >= least_height:
            first = min(first, clique)
    return first if first < n_earlier else _NOWHERE


@helper
def _join(draft: _Draft, v: int, clique: int, amount: int) -> None:
    draft.cliques[v, draft.n_filled[v]] = clique
    draft.amounts[v, draft.n_filled[v]] = amount
    draft.n_filled[v] += 1
    draft.sizes[clique] += 1


@kernel
def _finished(draft: _Draft, n_cliques: int) -> Packing:
    """Turn the vertices' lists of cliques into the cliques' lists of vertices."""
    starts = np.zeros(n_cliques + 1, np.int64)
    for clique in range(n_cliques):
        starts[clique + 1] = starts[clique] + draft.sizes[clique]
    members = np.empty(starts[n_cliques], np.int64)
    amounts = np.empty(starts[n_cliques], np.int64)
    next_place = starts.copy()
    for v, n_filled in enumerate(draft.n_filled):
        for slot in range(n_filled):
            clique = draft.cliques[v, slot]
            members[next_place[clique]] = v
            amounts[next_place[clique]] = draft.amounts[v, slot]
            next_place[clique] += 1
    heights = draft.heights[:n_cliques]
    return Packing(starts, members, amounts, heights, amounts.sum() - heights.sum())
