"""Survey propagation on one graph (Sec. V A and B, Eqs. 29 to 38)."""

from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from cavitycover.base.errors import real_number, whole_number
from cavitycover.base.seeds import stream
from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import STRIDE, scramble
from cavitycover.graphs.convert import as_graph
from cavitycover.graphs.graph import Graph, loop_free
from cavitycover.messages.layout import NOBODY, Layout, aligned_ones, lay_out
from cavitycover.messages.stability import largest_eigenvalue
from cavitycover.messages.sweeps import (
    MAX_SINGLE_PRECISION_Y,
    MAX_Y,
    column_marginals,
    column_products,
    iterate,
)

# Below this, float32 rounding could keep messages moving, so the last sweeps use float64.
_SINGLE_PRECISION_TOLERANCE = 2e-5
_layouts: WeakKeyDictionary[Graph, Layout] = WeakKeyDictionary()


class Surveys:
    """The result of `survey_propagation`. Its numbers mean little unless `converged`.

    Attributes
    ----------
    converged : bool
        Whether the last sweep moved every message by less than the tolerance.
    sweeps : int
        The number of sweeps made.
    notes : tuple of str
        What was merged or ignored in the graph.
    """

    def __init__(
        self, graph: Graph, layout: Layout, q: np.ndarray, y: float, sweeps: int, converged: bool
    ) -> None:
        self._graph, self._layout, self._stored, self._y = graph, layout, q, y
        self.sweeps, self.converged, self.notes = sweeps, converged, graph.notes

    @cached_property
    def _q(self) -> np.ndarray:
        return _double_precision(self._stored)

    @cached_property
    def marginals(self) -> np.ndarray:
        """Eq. 29 as an (n, 3) array: never covered, joker, always covered."""
        vertex = self._layout.vertex
        never, joker = np.empty((2, len(vertex)))
        column_marginals(self._layout, self._q, self._y, never, joker)
        marginals = np.tile([1.0, 0.0, 0.0], (self._graph.n_vertices, 1))
        columns = np.column_stack([never, joker, 1 - never - joker]).clip(0, 1)
        marginals[vertex[vertex != NOBODY]] = columns[vertex != NOBODY]
        marginals[self._graph._loops] = [0.0, 0.0, 1.0]
        return marginals

    @property
    def cover_estimate(self) -> float:
        """Eq. 33."""
        return float(self.marginals[:, 2].sum() + self.marginals[:, 1].sum() / 2)

    @property
    def complexity(self) -> float:
        """Eq. 38, per vertex."""
        total = self._y * self.cover_estimate + log_partition_sum(self)
        return total / max(self._graph.n_vertices, 1)

    def lambda_max(self) -> float:
        """The largest eigenvalue of the stability matrix (Eqs. 44, 45); stable below 1."""
        return largest_eigenvalue(self._layout, self._q, self._y)

    def __repr__(self) -> str:
        return f"Surveys(y={self._y}, converged={self.converged}, sweeps={self.sweeps})"


def survey_propagation(
    graph: Any, y: float = 2.0, seed: int = 0, max_sweeps: int = 1000, tolerance: float = 1e-6
) -> Surveys:
    """Iterate Eq. 32 from random messages at the reweighting y, for 0 <= y <= 100.

    `graph` is anything that `solve` takes. The iteration stops when a
    sweep moves no message by `tolerance` or more, so `tolerance=0` runs all `max_sweeps`.
    """
    graph = as_graph(graph)
    y = real_number("y", y, 0, MAX_Y)
    max_sweeps = whole_number("max_sweeps", max_sweeps, 1)
    tolerance = real_number("tolerance", tolerance)
    if graph not in _layouts:
        _layouts[graph] = lay_out(loop_free(graph))
    layout = _layouts[graph]
    q = random_messages(layout, y, stream(seed, "surveys"))
    refine = q.dtype == np.float32 and 0 < tolerance < _SINGLE_PRECISION_TOLERANCE
    sweeps, converged = iterate(
        layout, q, y, max_sweeps, _SINGLE_PRECISION_TOLERANCE if refine else tolerance, None
    )
    if refine and converged:
        q = _double_precision(q)
        more, converged = iterate(layout, q, y, max_sweeps - sweeps, tolerance, None)
        sweeps += more
    return Surveys(graph, layout, q, y, sweeps, converged)


def log_partition_sum(surveys: Surveys) -> float:
    """-y Phi, by Eq. 37."""
    y, layout = surveys._y, surveys._layout
    gain = -np.expm1(-y)
    sites = np.log(np.exp(-y) + gain * column_products(layout, surveys._q)).sum()
    used = layout.in_use()
    q, opposite = surveys._q[:-1][used], surveys._q[layout.reverse[used]]
    links = np.log(np.exp(-y) + gain * (q + opposite - q * opposite)).sum() / 2
    return float(sites - links) - y * len(surveys._graph._loops)


def cavity_messages(surveys: Surveys) -> np.ndarray:
    """All 2M values of pi^(0)_{j|i}."""
    return 1 - surveys._q[:-1][surveys._layout.in_use()]


def random_messages(layout: Layout, y: float, rng: np.ndarray) -> np.ndarray:
    q = aligned_ones(layout.spare + 1, np.float32 if y <= MAX_SINGLE_PRECISION_Y else np.float64)
    _randomise(layout, q, rng)
    return q


def _double_precision(q: np.ndarray) -> np.ndarray:
    if q.dtype == np.float64:
        return q
    wide = aligned_ones(len(q), np.float64)
    wide[:] = q
    return wide


@kernel
def _randomise(layout: Layout, q: np.ndarray, rng: np.ndarray) -> None:
    spare, origin = len(layout.reverse), rng[0]
    for slot in range(spare):
        bits = scramble(origin + np.uint64(slot) * STRIDE) >> np.uint64(40)
        q[slot] = (np.int32(bits) + 1) * 2.0**-24 if layout.reverse[slot] != spare else 1.0
    rng[0] = origin + np.uint64(spare) * STRIDE
