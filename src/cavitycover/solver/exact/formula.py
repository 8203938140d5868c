"""A SAT formula whose models are exactly the minimum covers of an instance.

The core-guided search ends with soft clauses that a cover satisfies if, and only if, it is
a minimum one. Here they are all made hard. The SAT solver keeps what it learns from one question to
the next, so on a mesh a flip takes a thousandth of the time that a new proof would.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.scaling import ScaledWeights
from cavitycover.solver.bounds.iterated_packing import PackingSearch
from cavitycover.solver.budget.clock import UNLIMITED
from cavitycover.solver.exact.cores import Cores
from cavitycover.solver.exact.encoding import PlainEncoding
from cavitycover.solver.exact.pausing import Pausable, run_slice


class FormulaTuning(NamedTuple):
    """When a formula is worth making."""

    # Above this many entries in the graph, packing and loading it take seconds.
    most_entries: int = 300_000
    # More rounds of packing would take longer than the cores that they save.
    packing_rounds: int = 100
    # The work after which it is given up. Meshes need about half of this for each vertex or entry,
    # and random graphs would need far more.
    work_per_entry: int = 40_000
    most_work: int = 1_000_000_000
    # The clock is looked at after this much work, which is a few milliseconds.
    work_per_slice: int = 2_000_000


TUNING = FormulaTuning()


class Formula:
    """The cores of an instance whose least weight is known. `formula_of` makes one."""

    def __init__(
        self, encoding: PlainEncoding, minimum: int, check_time: Callable[[], object]
    ) -> None:
        self._cores = Cores(encoding, to_beat=minimum + 1)
        self._minimum = minimum
        self._check_time = check_time

    def complete(self, most_work: int) -> bool:
        """Find all the cores, and make the clauses hard. Return False if that takes more work."""

        def completing() -> Pausable[None]:
            yield from self._cores.collect(has_ended=lambda: self._cores.paid >= self._minimum)
            yield from self._cores.harden_all()

        return self._run_to_end(completing(), most_work)

    def cover_with(self, covered: np.ndarray, uncovered: np.ndarray) -> np.ndarray | None:
        """Return a minimum cover with the first set and without the second, or None if none is."""
        # Vertex v has the variable v + 1, which is true if it is uncovered.
        literals = np.concatenate([-1 - np.flatnonzero(covered), 1 + np.flatnonzero(uncovered)])
        cover = None

        def asking() -> Pausable[None]:
            nonlocal cover
            cover = yield from self._cores.cover_with(literals.tolist())

        self._run_to_end(asking(), UNLIMITED)
        return cover

    def _run_to_end(self, search: Pausable[None], most_work: int) -> bool:
        """Return whether a search ends within that much work."""
        while most_work > 0:
            self._check_time()
            work = run_slice(search, UNLIMITED, TUNING.work_per_slice).work
            if work < TUNING.work_per_slice:
                return True
            most_work -= work
        return False


def formula_of(
    instance: Instance, minimum: int, check_time: Callable[[], object]
) -> Formula | None:
    """Return the formula, or None if it is too large or too hard, or the weights need rounding.

    It calls `check_time` every few milliseconds, also in later questions. That may raise.
    """
    graph = instance.graph
    weights = ScaledWeights.rounded(instance.weights)
    if weights.unit != 1 or graph.n_entries > TUNING.most_entries:
        return None
    instance = instance._replace(weights=weights.floor)
    packer = PackingSearch(instance, stream(0, "packing"))
    for _ in range(TUNING.packing_rounds):
        check_time()
        packer.run_round()
    formula = Formula(PlainEncoding(instance, packer.packing), minimum, check_time)
    most_work = min(TUNING.work_per_entry * graph.size, TUNING.most_work)
    return formula if formula.complete(most_work) else None
