"""An engine that bounds a mesh by the minima of its pieces.

A cover of the whole holds a cover of each piece, so the pieces' minima add up to a bound. What it
lacks comes from the edges between the pieces. So each sweep over the graph makes them larger.
"""

from collections.abc import Iterator
from typing import NamedTuple

from cavitycover.graphs.components import find_components
from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.iterated_packing import PackingSearch
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact.pausing import Pausable, run_slice
from cavitycover.solver.exact.pieces import solve_piece, terms_for_pieces
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome, Terms
from cavitycover.solver.structure.carving import Piece, carve


class PieceBoundTuning(NamedTuple):
    """The engine's turns, and how its pieces grow."""

    # Its share of the turns.
    share: float = 0.4
    # It waits until this much work for each vertex has been done. A run that ends sooner would not
    # finish a sweep.
    wait_per_vertex: int = 4000
    # Each sweep first improves its packing by this many rounds, which give it its borders.
    packing_rounds_per_sweep: int = 8
    # The first pieces have this size, and this much work for each vertex. Larger ones give a better
    # bound, and give it later.
    first_piece_size: int = 250
    first_work_per_vertex: int = 10_000
    # Each sweep multiplies the work by this. It multiplies the size too, if this share of the
    # pieces has been solved, up to a size that is hardly ever solved.
    sweep_growth: int = 2
    share_solved_to_grow: float = 0.8
    largest_piece: int = 8000


TUNING = PieceBoundTuning()


class PieceBounds:
    """An `Engine` whose step is one piece, or one conflict of the SAT solver within it."""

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
        self._rng = resources.side_stream("piece bounds")
        self._sweeps = self._sweep_again_and_again()

    def run(self, steps: int, work: int) -> Outcome:
        return run_slice(self._sweeps, steps, work)

    def _sweep_again_and_again(self) -> Pausable[None]:
        """Give each sweep more work for each vertex, and larger pieces if most have been solved."""
        roots = find_components(self._component.graph).order
        size = TUNING.first_piece_size
        work_per_vertex = TUNING.first_work_per_vertex
        packer = PackingSearch(self._component.instance, self._rng)
        while True:
            for _ in range(TUNING.packing_rounds_per_sweep):
                work = packer.run_round()
                yield Outcome(steps=1, bound=packer.packing.bound, work=work)
            pieces = carve(self._component.graph, packer.packing, size, roots)
            bound = packer.packing.bound
            share_solved = yield from self._sweep(pieces, bound, work_per_vertex)
            work_per_vertex *= TUNING.sweep_growth
            if share_solved >= TUNING.share_solved_to_grow:
                size = min(size * TUNING.sweep_growth, TUNING.largest_piece)

    def _sweep(self, pieces: Iterator[Piece], bound: int, work_per_vertex: int) -> Pausable[float]:
        """Bound every piece, and return the share of them that were solved.

        `bound` starts as the packing's, in which a piece counts by its cliques until its turn.
        """
        solved = []
        for piece in pieces:
            graph = self._component.graph.induced(piece.vertices)
            instance = Instance(graph, piece.weights, self._component.instance.weighted)
            known = self._component.best.covered[piece.vertices]
            work = work_per_vertex * graph.n
            answer = yield from solve_piece(instance, known, work, self._clock, self._rng)
            solved.append(answer.is_solved)
            bound += max(answer.bound - piece.packed_bound, 0)
            yield Outcome(steps=0, bound=bound)
        return sum(solved) / max(len(solved), 1)
