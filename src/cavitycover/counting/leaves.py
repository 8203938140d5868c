"""What leaf removal says about all minimum covers, and what follows from one vertex's choice.

Take out a leaf and its neighbour, if they have one positive weight, and repeat. Every minimum cover
holds exactly one vertex of each such pair, and a minimum cover of the core that is left. Every
cover that does so is a minimum one, and each minimum cover of the core is part of one.

Outside the core, that is 2-SAT: an uncovered vertex has its neighbours covered, and a covered
vertex has its partner uncovered. So a choice is possible unless its consequences clash, or no
minimum cover of the core agrees with them.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.stack import height, new_stack, pop, push
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.states import COVERED, UNCOVERED, UNDECIDED

IN_CORE = -1  # in place of a partner


class Pairs(NamedTuple):
    """What leaf removal has taken out. Each array goes by the vertices."""

    partner: np.ndarray
    is_stem: np.ndarray  # whether it was the leaf's neighbour; all those may be covered at once


@kernel
def pair_leaves(graph: Adjacency, weight_ranks: np.ndarray) -> Pairs:
    """Remove leaves for as long as there are any, and return the pairs."""
    n = len(weight_ranks)
    partner = np.full(n, IN_CORE)
    is_stem = np.zeros(n, np.bool_)
    degree = graph.offsets[1:] - graph.offsets[:-1]
    leaves = new_stack(n)
    for v in range(n):
        if degree[v] == 1:
            push(leaves, v)

    while height(leaves):
        leaf = pop(leaves)
        if partner[leaf] != IN_CORE or degree[leaf] != 1:
            continue
        k = graph.offsets[leaf]
        while partner[graph.neighbours[k]] != IN_CORE:
            k += 1
        stem = signed(graph.neighbours[k])
        if weight_ranks[leaf] != weight_ranks[stem] or weight_ranks[leaf] == 0:
            continue
        partner[leaf] = stem
        partner[stem] = leaf
        is_stem[stem] = True
        for k in range(graph.offsets[stem], graph.offsets[stem + 1]):
            u = graph.neighbours[k]
            degree[u] -= 1
            if degree[u] == 1:
                push(leaves, u)
    return Pairs(partner, is_stem)


@kernel
def follow_choice(
    graph: Adjacency,
    partner: np.ndarray,
    choices: np.ndarray,
    trail: np.ndarray,
    v: int,
    choice: int,
) -> tuple[int, bool]:
    """Make a choice for an open vertex in `choices`, and all those that follow from it.

    List the vertices that get one in `trail`. Return their number, and whether none has clashed.
    """
    choices[v] = choice
    trail[0] = v
    length = 1
    followed = 0
    while followed < length:
        v = trail[followed]
        followed += 1
        if choices[v] == UNCOVERED:
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                u = signed(graph.neighbours[k])
                if choices[u] == UNCOVERED:
                    return length, False
                length = _choose_if_open(choices, trail, length, u, COVERED)
        elif partner[v] != IN_CORE:
            if choices[partner[v]] == COVERED:
                return length, False
            length = _choose_if_open(choices, trail, length, partner[v], UNCOVERED)
    return length, True


@helper
def _choose_if_open(
    choices: np.ndarray, trail: np.ndarray, length: int, v: int, choice: int
) -> int:
    """Return the trail's new length."""
    if choices[v] != UNDECIDED:
        return length
    choices[v] = choice
    trail[length] = v
    return length + 1
