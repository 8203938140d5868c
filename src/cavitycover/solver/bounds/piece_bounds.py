"""An engine that bounds a mesh by the minima of its pieces.

A cover of the whole holds a cover of each piece, so the pieces' minima add up to a bound. What it
lacks comes from the edges between the pieces. So each sweep over the graph makes them larger.
"""

from collections.abc import Iterator

import numpy as np

from cavitycover.graphs.components import find_components
from cavitycover.solver import tuning
from cavitycover.solver.bounds.iterated_packing import PackingSearch
from cavitycover.solver.carving import Piece, carve
from cavitycover.solver.component import Component
from cavitycover.solver.engine import Outcome, Terms
from cavitycover.solver.exact.pausing import Pausable, run_slice
from cavitycover.solver.exact.pieces import solve_piece, terms_for_pieces
from cavitycover.solver.instance import Instance
from cavitycover.solver.resources import Resources


class PieceBounds:
    """An `Engine` whose step is one piece, or one conflict of the SAT solver within it."""

    @staticmethod
    def suits(component: Component) -> bool:
        return component.is_large_mesh

    @staticmethod
    def terms(component: Component) -> Terms:
        wait = tuning.PIECE_BOUNDS_WAIT_PER_VERTEX * component.graph.n
        return terms_for_pieces(tuning.PIECE_BOUNDS_SHARE, wait)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._sweeps = _sweep_again_and_again(component, resources.side_stream("piece bounds"))

    def run(self, steps: int, work: int) -> Outcome:
        return run_slice(self._sweeps, steps, work)


def _sweep_again_and_again(component: Component, rng: np.ndarray) -> Pausable[None]:
    """Give each sweep more work for each vertex, and larger pieces if most have been solved."""
    roots = find_components(component.graph).order
    size = tuning.FIRST_PIECE_SIZE
    work_per_vertex = tuning.FIRST_PIECE_WORK_PER_VERTEX
    packer = PackingSearch(component.instance, rng)
    while True:
        for _ in range(tuning.PACKING_ROUNDS_PER_SWEEP):
            work = packer.run_round()
            yield Outcome(steps=1, bound=packer.packing.bound, work=work)
        pieces = carve(component.graph, packer.packing, size, roots)
        bound = packer.packing.bound
        share_solved = yield from _sweep(component, pieces, bound, work_per_vertex, rng)
        work_per_vertex *= tuning.SWEEP_GROWTH
        if share_solved >= tuning.SHARE_SOLVED_TO_GROW:
            size = min(size * tuning.SWEEP_GROWTH, tuning.LARGEST_PIECE)


def _sweep(
    component: Component, pieces: Iterator[Piece], bound: int, work_per_vertex: int, rng: np.ndarray
) -> Pausable[float]:
    """Bound every piece, and return the share of them that were solved.

    `bound` starts as the packing's, in which a piece counts by its cliques until its turn comes.
    """
    solved = []
    for piece in pieces:
        graph = component.graph.induced(piece.vertices)
        instance = Instance(graph, piece.weights, component.instance.weighted)
        known = component.best.covered[piece.vertices]
        answer = yield from solve_piece(instance, known, work_per_vertex * graph.n, rng)
        solved.append(answer.is_solved)
        bound += max(answer.bound - piece.packed_bound, 0)
        yield Outcome(steps=0, bound=bound)
    return sum(solved) / max(len(solved), 1)
