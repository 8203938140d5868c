"""Survey propagation on one graph, and what its fixed point says (Sec. V A and B, Eqs. 29 to 38).

The update itself, Eq. 32, is in `sweeps`.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.compiled.interrupts import interruptible_if_large
from cavitycover.graphs.graph import Graph, without_self_loops
from cavitycover.messages.layout import NOBODY, Layout, aligned_ones, lay_out
from cavitycover.messages.slices import sweep_in_slices
from cavitycover.messages.stability import largest_eigenvalue
from cavitycover.messages.sweeps import (
    chances_of_no_clash,
    column_marginals,
    column_products,
    iterate,
    random_messages,
)

# Below this, float32 rounding could keep messages moving, so the last sweeps use float64.
SINGLE_PRECISION_TOLERANCE = 2e-5

# A scan over y runs on one graph many times, so its layout is kept for as long as the graph is.
_layouts: WeakKeyDictionary[Graph, Layout] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class SurveyField:
    """All the surveys on a graph, at one y."""

    graph: Graph
    layout: Layout
    stored_q: np.ndarray  # in the precision of the last sweep
    y: float

    @cached_property
    def q(self) -> np.ndarray:
        """1 - pi^(0) for each slot of the layout, in double precision."""
        return _in_double_precision(self.stored_q)

    def cavity_surveys(self) -> np.ndarray:
        """Return all 2M values of pi^(0)_{j|i}."""
        return 1 - self.q[: self.layout.spare][self.layout.in_use()]

    def marginals(self) -> np.ndarray:
        """Return Eq. 29 as an (n, 3) array: never covered, joker, always covered."""
        vertex = self.layout.vertex
        never = np.empty(len(vertex))
        joker = np.empty(len(vertex))
        column_marginals(self.layout, self.q, self.y, never, joker)
        by_column = np.column_stack([never, joker, 1 - never - joker]).clip(0, 1)

        marginals = np.tile([1.0, 0.0, 0.0], (self.graph.n_vertices, 1))  # as for isolated ones
        marginals[vertex[vertex != NOBODY]] = by_column[vertex != NOBODY]
        marginals[self.graph.self_loops] = [0.0, 0.0, 1.0]
        return marginals

    def log_partition_sum(self) -> float:
        """Return -y Phi by Eq. 37: a term for each vertex, less a term for each edge."""
        a = np.exp(-self.y)
        one_less_a = -np.expm1(-self.y)
        sites = np.log(a + one_less_a * column_products(self.layout, self.q)).sum()

        links = np.log(a + one_less_a * chances_of_no_clash(self.layout, self.q)).sum()
        return float(sites - links) - self.y * len(self.graph.self_loops)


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

    Notes
    -----
    The constructor and the attribute `field` serve the package's own modules. They may change
    between releases.
    """

    def __init__(self, field: SurveyField, sweeps: int, converged: bool) -> None:
        self.field = field
        self.sweeps = sweeps
        self.converged = converged
        self.notes = field.graph.notes

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        """The vertices' labels, in vertex order."""
        return self.field.graph.labels

    @cached_property
    def marginals(self) -> np.ndarray:
        """Eq. 29 as an (n, 3) array, with one row for each vertex.

        A row holds the shares of the clusters in which the vertex is never covered, is a joker,
        and is always covered.
        """
        return interruptible_if_large(self.field.marginals, self.field.layout.spare)()

    @property
    def cover_estimate(self) -> float:
        """The size of the covers at this y, by Eq. 33."""
        _, joker, always = self.marginals.T
        return float(always.sum() + joker.sum() / 2)

    @property
    def complexity(self) -> float:
        """The logarithm of the number of clusters at this y, per vertex, by Eq. 38."""
        log_sum = interruptible_if_large(self.field.log_partition_sum, self.field.layout.spare)()
        total = self.field.y * self.cover_estimate + log_sum
        return total / max(self.field.graph.n_vertices, 1)

    def lambda_max(self) -> float:
        """Return the largest eigenvalue of the stability matrix (Eqs. 44, 45); stable below 1."""
        iterate_powers = interruptible_if_large(largest_eigenvalue, self.field.layout.spare)
        return iterate_powers(self.field.layout, self.field.q, self.field.y)

    def __repr__(self) -> str:
        return f"Surveys(y={self.field.y}, converged={self.converged}, sweeps={self.sweeps})"


def propagate_surveys(
    graph: Graph, y: float, seed: int, max_sweeps: int = 1000, tolerance: float = 1e-6
) -> Surveys:
    """Iterate Eq. 32 from random surveys, until a sweep moves none of them by `tolerance`."""
    if graph not in _layouts:
        _layouts[graph] = lay_out(without_self_loops(graph))
    layout = _layouts[graph]
    q = random_messages(layout, y, stream(seed, "surveys"))

    needs_refining = q.dtype == np.float32 and 0 < tolerance < SINGLE_PRECISION_TOLERANCE
    first_tolerance = SINGLE_PRECISION_TOLERANCE if needs_refining else tolerance
    sweeps, converged = _settle(layout, q, y, max_sweeps, first_tolerance)
    if needs_refining and converged:
        q = _in_double_precision(q)
        further_sweeps, converged = _settle(layout, q, y, max_sweeps - sweeps, tolerance)
        sweeps += further_sweeps
    return Surveys(SurveyField(graph, layout, q, y), sweeps, converged)


def _settle(
    layout: Layout, q: np.ndarray, y: float, max_sweeps: int, tolerance: float
) -> tuple[int, bool]:
    return sweep_in_slices(
        lambda sweeps: iterate(layout, q, y, sweeps, tolerance, None), max_sweeps, len(q)
    )


def _in_double_precision(q: np.ndarray) -> np.ndarray:
    if q.dtype == np.float64:
        return q
    wide = aligned_ones(len(q), np.float64)
    wide[:] = q
    return wide
