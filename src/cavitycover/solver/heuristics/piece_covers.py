"""An engine that improves a mesh's cover by solving pieces of it exactly, with their borders held.

It finds gains that need hundreds of vertices to change at once, which swaps hardly ever do.
"""

from collections.abc import Iterator

import numpy as np

from cavitycover.base.seeds import generator
from cavitycover.compiled.jit import kernel
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.solver import tuning
from cavitycover.solver.carving import carve_anywhere
from cavitycover.solver.clock import UNLIMITED
from cavitycover.solver.component import Component
from cavitycover.solver.engine import Outcome, Terms
from cavitycover.solver.exact.pausing import Pausable, run_slice
from cavitycover.solver.exact.pieces import solve_piece, terms_for_pieces
from cavitycover.solver.resources import Resources


class PieceCovers:
    """An `Engine` whose step is one piece."""

    @staticmethod
    def suits(component: Component) -> bool:
        return component.is_large_mesh

    @staticmethod
    def terms(component: Component) -> Terms:
        wait = tuning.PIECE_COVERS_WAIT_PER_VERTEX * component.graph.n
        return terms_for_pieces(tuning.PIECE_COVERS_SHARE, wait)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._component = component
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
        most_work = tuning.COVER_PIECE_WORK_PER_VERTEX * len(free)
        answer = yield from solve_piece(instance.induced(free), covered[free], most_work, self._rng)
        if answer.cover is not None:
            covered[free] = answer.cover


def _endless_pieces(graph: Adjacency, chance: np.random.Generator) -> Iterator[np.ndarray]:
    """Yield the vertices of one piece after another. Each sweep draws its borders elsewhere."""
    while True:
        roots = np.roll(np.arange(graph.n), chance.integers(graph.n))
        for piece in carve_anywhere(graph, tuning.COVER_PIECE_SIZE, roots):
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
