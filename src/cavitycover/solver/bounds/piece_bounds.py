"""An engine that bounds a mesh by the minima of its pieces.

A cover of the whole holds a cover of each piece, so the pieces' minima add up to a bound. What it
lacks comes from the edges between the pieces. So each sweep over the graph makes them larger.
"""

import numpy as np

from cavitycover.graphs.components import find_components
from cavitycover.solver import tuning
from cavitycover.solver.carving import carve
from cavitycover.solver.component import Component
from cavitycover.solver.engine import Outcome, Terms
from cavitycover.solver.exact.pausing import Pausable, run_slice
from cavitycover.solver.exact.pieces import solve_piece
from cavitycover.solver.instance import Instance
from cavitycover.solver.resources import Resources


class PieceBounds:
    """An `Engine` whose step is one piece, or one conflict of the SAT solver within it."""

    @staticmethod
    def suits(component: Component) -> bool:
        return component.best.packing is not None and component.is_mesh

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(
            tuning.PIECE_BOUNDS_SHARE,
            first_passes=tuning.CARVING_PASSES,
            later_passes=tuning.CARVING_PASSES,
        )

    def __init__(self, component: Component, resources: Resources) -> None:
        self._sweeps = _sweep_again_and_again(component, resources.side_stream("piece bounds"))

    def run(self, steps: int, work: int) -> Outcome:
        return run_slice(self._sweeps, steps, work)


def _sweep_again_and_again(component: Component, rng: np.ndarray) -> Pausable[None]:
    """Give each sweep more work for each vertex, and larger pieces if most have been solved."""
    roots = find_components(component.graph).order
    size = tuning.FIRST_PIECE_SIZE
    work_per_vertex = tuning.FIRST_PIECE_WORK_PER_VERTEX
    while True:
        share_solved = yield from _sweep(component, roots, size, work_per_vertex, rng)
        work_per_vertex *= tuning.SWEEP_GROWTH
        if share_solved >= tuning.SHARE_SOLVED_TO_GROW:
            size = min(size * tuning.SWEEP_GROWTH, tuning.LARGEST_PIECE)


def _sweep(
    component: Component, roots: np.ndarray, size: int, work_per_vertex: int, rng: np.ndarray
) -> Pausable[float]:
    """Bound every piece, and return the share of them that were solved.

    A piece counts with its cliques until its turn comes, so there is a bound at every pause.
    """
    best = component.best
    assert best.packing is not None
    bound = best.packing.bound
    solved = []
    for piece in carve(component.graph, best.packing, size, roots):
        graph = component.graph.induced(piece.vertices)
        instance = Instance(graph, piece.weights, component.instance.weighted)
        known = best.covered[piece.vertices]
        answer = yield from solve_piece(instance, known, work_per_vertex * graph.n, rng)
        solved.append(answer.is_solved)
        bound += max(answer.bound - piece.packed_bound, 0)
        yield Outcome(steps=0, bound=bound)
    return sum(solved) / max(len(solved), 1)
