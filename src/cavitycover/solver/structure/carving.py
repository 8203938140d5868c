"""Cut a large graph into compact pieces, each made of whole cliques of a packing.

A border that cuts no clique costs a bound far less than one that goes anywhere.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.stack import clear, contents, height, new_stack, push
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.solver.bounds.packing import Packing, singletons


class Piece(NamedTuple):
    """Some cliques of a packing, taken together."""

    vertices: np.ndarray  # in rising order
    weights: np.ndarray  # what each has put into these cliques
    packed_bound: int  # their part of the packing's bound


class _Carving(NamedTuple):
    """The state of a breadth-first search that goes from clique to clique."""

    starts_at: np.ndarray  # the cliques at v are cliques_at[starts_at[v] : starts_at[v + 1]]
    cliques_at: np.ndarray
    is_taken: np.ndarray  # for each clique
    cliques: np.ndarray  # a stack of those in the current piece
    places: np.ndarray  # and one of their places in the packing's `members`


def carve(graph: Adjacency, packing: Packing, size: int, roots: np.ndarray) -> Iterator[Piece]:
    """Yield pieces of about `size` vertices. Every clique at one of the `roots` is in exactly one.

    Each grows from the first root that is still free. So few scraps are left between the pieces if
    the roots are in breadth-first order.
    """
    carving = _Carving(
        starts_at=np.append(0, np.bincount(packing.members, minlength=graph.n).cumsum()),
        cliques_at=packing.owners()[np.argsort(packing.members, kind="stable")],
        is_taken=np.zeros(packing.n_cliques, bool),
        cliques=new_stack(packing.n_cliques),
        places=new_stack(len(packing.members)),
    )
    places_per_vertex = len(packing.members) / graph.n
    while len(roots):
        n_used = _grow(graph, packing, carving, roots, max(int(size * places_per_vertex), 1))
        roots = roots[n_used:]
        places = contents(carving.places)
        if len(places):
            yield _piece_of(packing, contents(carving.cliques), places)


def carve_anywhere(graph: Adjacency, size: int, roots: np.ndarray) -> Iterator[Piece]:
    """Yield pieces as `carve` does, with no regard for cliques."""
    return carve(graph, singletons(np.ones(graph.n, np.int64)), size, roots)


def _piece_of(packing: Packing, cliques: np.ndarray, places: np.ndarray) -> Piece:
    vertices, which = np.unique(packing.members[places], return_inverse=True)
    weights = np.zeros(len(vertices), np.int64)
    np.add.at(weights, which, packing.amounts[places])
    return Piece(vertices, weights, int(weights.sum() - packing.heights[cliques].sum()))


@kernel
def _grow(
    graph: Adjacency, packing: Packing, carving: _Carving, roots: np.ndarray, n_places: int
) -> int:
    """Fill the two stacks with the next piece. Return the number of roots that this has used.

    A piece that is hemmed in before it has its size goes on from the next root.
    """
    clear(carving.cliques)
    clear(carving.places)
    head = 0
    n_used = 0
    while height(carving.places) < n_places:
        if head < height(carving.places):
            v = packing.members[carving.places[head]]
            head += 1
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                _take_cliques_at(packing, carving, graph.neighbours[k])
        elif n_used < len(roots):
            _take_cliques_at(packing, carving, roots[n_used])
            n_used += 1
        else:
            break
    return n_used


@helper
def _take_cliques_at(packing: Packing, carving: _Carving, v: int) -> None:
    for k in range(carving.starts_at[v], carving.starts_at[v + 1]):
        clique = carving.cliques_at[k]
        if not carving.is_taken[clique]:
            carving.is_taken[clique] = True
            push(carving.cliques, clique)
            for place in range(packing.starts[clique], packing.starts[clique + 1]):
                push(carving.places, place)
