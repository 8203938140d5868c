"""An engine that improves a mesh's cover by solving pieces of it exactly, with their borders held.

It finds gains that need hundreds of vertices to change at once, which swaps hardly ever do.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cavitycover.base.seeds import generator
from cavitycover.compiled.jit import kernel
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.solver.budget.clock import UNLIMITED
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact.pausing import Pausable, run_slice
from cavitycover.solver.exact.pieces import solve_piece, terms_for_pieces
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome, Terms
from cavitycover.solver.structure.carving import carve_anywhere


class PieceCoverTuning(NamedTuple):
    """The engine's turns, and the size of its pieces."""

    # Its share of the turns.
    share: float = 0.3
    # It waits until this much work for each vertex has been done. Before that, swaps still gain
    # quickly.
    wait_per_vertex: int = 15_000
    # In a smaller piece swaps miss nothing, and a larger one is slow.
    piece_size: int = 1000
    # The most work for each of its vertices. More solves a few more pieces, and holds up the
    # others.
    work_per_vertex: int = 15_000


TUNING = PieceCoverTuning()


class PieceCovers:
    """An `Engine` whose step is one piece."""

    @staticmethod
    def suits(component: Component) -> bool:
        return component.is_large_mesh

    @staticmethod
    def terms(component: Component) -> Terms:
        wait = TUNING.wait_per_vertex * component.graph.n
        return terms_for_pieces(TUNING.share, wait)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._component = component
        self._clock = resources.clock
        self._rng = resources.side_stream("piece covers")
        self._pieces = _endless_pieces(component.graph, generator(int(self._rng[0])))

    def run(self, steps: int, work: int) -> Outcome:
        """Do one whole piece. During a pause, the other engines would move its border."""
        covered = self._component.best.covered.copy()
        spent = run_slice(self._improve_a_piece(covered), UNLIMITED, UNLIMITED)
        return Outcome(steps=1, cover=covered, work=spent.work)

    def _improve_a_piece(self, covered: np.ndarray) -> Pausable[None]:
        instance = self._component.instance
        free = _free_to_change(instance.graph, covered, next(self._pieces))
        most_work = TUNING.work_per_vertex * len(free)
        piece = instance.induced(free)
        answer = yield from solve_piece(piece, covered[free], most_work, self._clock, self._rng)
        if answer.cover is not None:
            covered[free] = answer.cover


def _endless_pieces(graph: Adjacency, chance: np.random.Generator) -> Iterator[np.ndarray]:
    """Yield the vertices of one piece after another. Each sweep draws its borders elsewhere."""
    while True:
        roots = np.roll(np.arange(graph.n), chance.integers(graph.n))
        for piece in carve_anywhere(graph, TUNING.piece_size, roots):
            yield piece.vertices


@kernel
def _free_to_change(graph: Adjacency, covered: np.ndarray, vertices: np.ndarray) -> np.ndarray:
    """Return those of the `vertices` that have no uncovered neighbour beyond them."""
    is_held_out = ~covered
    is_held_out[vertices] = False
    is_free = np.ones(len(vertices), np.bool_)
    for place, v in enumerate(vertices):
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            is_free[place] &= not is_held_out[graph.neighbours[k]]
    return vertices[is_free]
