"""Find the frozen vertices of a wide part: ask for a minimum cover with each choice not yet seen.

If there is none, the vertex is frozen. If there is one, it shows many other choices as well.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import below
from cavitycover.counting.leaves import IN_CORE, follow_choice
from cavitycover.counting.limits import BeyondLimits, check_time
from cavitycover.counting.oracle import Oracle
from cavitycover.counting.part import Part
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.states import (
    ALWAYS_COVERED,
    COVERED,
    JOKER,
    NEVER_COVERED,
    UNCOVERED,
    UNDECIDED,
    all_undecided,
)
from cavitycover.solver.budget.clock import Clock


class FlipTuning(NamedTuple):
    """How long a round of flips goes on."""

    # Once this share of a part is known to be frozen, the rest is easier, and may have become
    # narrow.
    frozen_per_round: float = 0.2
    # Sweeps of random swaps from each minimum cover that is found. Each can save many flips.
    swap_sweeps: int = 20


TUNING = FlipTuning()


def flip_vertices(part: Part, states: np.ndarray, clock: Clock) -> None:
    """Decide vertices in `states`, until all are decided or a good share is known to be frozen.

    If that is beyond the limits, it records what it can before it raises.
    """
    flips = _Flips(part, states[part.vertices] == JOKER, clock)
    try:
        flips.run()
    finally:
        states[part.vertices[flips.is_seen.all(axis=1)]] = JOKER
        states[part.vertices[flips.choices == UNCOVERED]] = NEVER_COVERED
        states[part.vertices[flips.choices == COVERED]] = ALWAYS_COVERED


class _Flips:
    """One round of questions about one part.

    Attributes
    ----------
    choices : array
        For each vertex, the choice that all minimum covers are known to make, or UNDECIDED.
    is_seen : array
        [vertex, choice]: whether some minimum cover is known to make it.
    """

    def __init__(self, part: Part, is_joker: np.ndarray, clock: Clock) -> None:
        self.choices = all_undecided(part.n)
        self.is_seen = np.column_stack([is_joker, is_joker])
        self._part = part
        self._clock = clock
        self._rng = stream(0, "swaps")
        self._trail = np.empty(part.n, np.int64)
        self._n_frozen = 0
        self._in_core = part.partner == IN_CORE
        self._core_vertices = np.flatnonzero(self._in_core)

    def run(self) -> None:
        """Ask about the vertices in turn. Those of high degree go first, as they are easiest."""
        try:
            oracle = Oracle(self._part.core.instance, self._clock)
        except BeyondLimits:
            for v in np.flatnonzero(~self._in_core).tolist():
                self._decide(v, None)
            raise
        self._see_around(oracle.cover)
        for v in np.argsort(-self._part.graph.degrees(), kind="stable").tolist():
            self._decide(v, oracle)
            is_far_on = self._n_frozen > TUNING.frozen_per_round * self._part.n
            if is_far_on and oracle.formula is None:  # a formula is dear to make again
                return

    def _decide(self, v: int, oracle: Oracle | None) -> None:
        for choice, opposite in ((UNCOVERED, COVERED), (COVERED, UNCOVERED)):
            is_unknown = self.choices[v] == UNDECIDED and not self.is_seen[v, choice]
            if is_unknown and self._refutes(v, choice, oracle):
                frozen, _ = self._follow(v, opposite)
                self._n_frozen += len(frozen)

    def _refutes(self, v: int, choice: int, oracle: Oracle | None) -> bool:
        """Return True if no minimum cover makes that choice. Record any that is found to."""
        check_time(self._clock)
        chosen, is_consistent = self._follow(v, choice)
        made = self.choices[chosen]
        touches_core = is_consistent and self._in_core[chosen].any()
        in_core = self.choices[self._core_vertices] if touches_core else None
        self.choices[chosen] = UNDECIDED

        if not is_consistent:
            return True
        if in_core is not None:
            if oracle is None:
                return False
            cover = oracle.cover_with(in_core == COVERED, in_core == UNCOVERED)
            if cover is None:
                return True
            self._see_around(cover)
        self.is_seen[chosen, made] = True
        return False

    def _follow(self, v: int, choice: int) -> tuple[np.ndarray, bool]:
        """Make a choice. Return the vertices that it decides, and whether none has clashed."""
        part = self._part
        length, is_consistent = follow_choice(
            part.graph, part.partner, self.choices, self._trail, v, choice
        )
        return self._trail[:length], is_consistent

    def _see_around(self, cover: np.ndarray) -> None:
        """Record the choices of a minimum cover of the core, and of others that swaps lead to."""
        core = self._part.core
        is_seen = _wander(core.graph, core.weight_ranks, cover, TUNING, self._rng)
        self.is_seen[self._core_vertices] |= is_seen


@kernel
def _wander(
    graph: Adjacency,
    weight_ranks: np.ndarray,
    start: np.ndarray,
    tuning: FlipTuning,
    rng: np.ndarray,
) -> np.ndarray:
    """Swap at random, and return for each vertex and choice whether it has come up.

    A swap uncovers a vertex, and covers its only uncovered neighbour, which weighs the same.
    """
    n = len(start)
    covered = start.copy()
    is_seen = np.zeros((n, 2), np.bool_)
    for v in range(n):
        is_seen[v, COVERED if covered[v] else UNCOVERED] = True
    for _ in range(tuning.swap_sweeps * n):
        v = below(rng, n)
        n_uncovered = 0
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            if not covered[graph.neighbours[k]]:
                u = graph.neighbours[k]
                n_uncovered += 1
        if n_uncovered == 1 and weight_ranks[u] == weight_ranks[v]:
            covered[u] = True
            covered[v] = False
            is_seen[u, COVERED] = True
            is_seen[v, UNCOVERED] = True
    return is_seen
