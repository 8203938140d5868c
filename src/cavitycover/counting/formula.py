"""A SAT formula whose models are exactly the minimum covers of a piece.

The solver's core-guided search ends with soft clauses that a cover satisfies if, and only if, it is
a minimum one. Here they are all made hard. The SAT solver keeps what it learns from one question to
the next, so on a mesh a flip takes a thousandth of the time that a new proof would.
"""

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.counting import tuning
from cavitycover.counting.limits import check_time
from cavitycover.counting.piece import Piece
from cavitycover.solver.bounds.iterated_packing import PackingSearch
from cavitycover.solver.bounds.packing import Packing
from cavitycover.solver.clock import UNLIMITED, Clock
from cavitycover.solver.engine import Outcome
from cavitycover.solver.exact.cores import CoreSearch
from cavitycover.solver.exact.encoding import PlainEncoding
from cavitycover.solver.exact.pausing import Pausable, run_slice
from cavitycover.solver.instance import Instance


class Formula(CoreSearch):
    """The search for cores, held to the covers of a known least weight. `formula_of` makes one."""

    def __init__(self, instance: Instance, packing: Packing, minimum: int, clock: Clock) -> None:
        super().__init__(instance, packing, to_beat=minimum + 1, encoding=PlainEncoding)
        self._minimum = minimum
        self._clock = clock

    @property
    def has_ended(self) -> bool:
        """Whether the cores have been paid for in full."""
        return self._paid >= self._minimum

    def complete(self, most_work: int) -> bool:
        """Find all the cores, and make the clauses hard. Return False if that takes more work."""

        def completing() -> Pausable[None]:
            yield from self._search()
            yield from self._relax_cores()
            self._harden()

        return self._run_to_end(completing(), most_work)

    def cover_with(self, covered: np.ndarray, uncovered: np.ndarray) -> np.ndarray | None:
        """Return a minimum cover with the first set and without the second, or None if none is."""
        # Vertex v has the variable v + 1, which is true if it is uncovered.
        literals = np.concatenate([-1 - np.flatnonzero(covered), 1 + np.flatnonzero(uncovered)])

        def asking() -> Pausable[None]:
            self.cover = None
            if (yield from self._sat.solve(literals.tolist())):
                self.cover = self._encoding.cover_of(self._sat.model())

        self._run_to_end(asking(), UNLIMITED)
        return self.cover

    def _take_model(self) -> Outcome:
        """Do nothing, so that the covers which tie with this model stay possible."""
        return Outcome(steps=0)

    def _run_to_end(self, search: Pausable[None], most_work: int) -> bool:
        """Return whether a search ends within that much work."""
        while most_work > 0:
            check_time(self._clock)
            work = run_slice(search, UNLIMITED, tuning.FORMULA_WORK_PER_SLICE).work
            if work < tuning.FORMULA_WORK_PER_SLICE:
                return True
            most_work -= work
        return False


def formula_of(piece: Piece, minimum: int, clock: Clock) -> Formula | None:
    """Return a piece's formula, or None if it is too large or too hard, or has rounded weights."""
    graph = piece.graph
    if piece.scaled.unit != 1 or graph.n_entries > tuning.MOST_ENTRIES_FOR_FORMULA:
        return None
    instance = Instance(graph, piece.scaled.floor, weighted=not piece.is_unweighted)
    packer = PackingSearch(instance, stream(0, "packing"))
    for _ in range(tuning.PACKING_ROUNDS):
        check_time(clock)
        packer.run_round()
    formula = Formula(instance, packer.packing, minimum, clock)
    most_work = min(
        tuning.FORMULA_WORK_PER_ENTRY * (graph.n + graph.n_entries), tuning.MOST_FORMULA_WORK
    )
    return formula if formula.complete(most_work) else None
