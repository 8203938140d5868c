"""Survey propagation on one graph, and what its fixed point says (Sec. V A and B, Eqs. 29 to 38).

The update itself, Eq. 32, is in `sweeps`.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.compiled.interrupts import interruptible_if_large
from cavitycover.graphs.graph import Graph, without_self_loops
from cavitycover.messages.arranging import lay_out
from cavitycover.messages.field import Field, for_measuring, survey_equation
from cavitycover.messages.layout import NOBODY, NOWHERE, Layout
from cavitycover.messages.observables import chances_of_no_clash, column_marginals
from cavitycover.messages.stability import largest_eigenvalue
from cavitycover.messages.sweeps import Messages, Tolerance

# Below this, float32 rounding could keep messages moving, so the last sweeps use float64.
SINGLE_PRECISION_TOLERANCE = 2e-5

# A scan over y runs on one graph many times, so its layout is kept for as long as the graph is.
_layouts: WeakKeyDictionary[Graph, Layout] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class SurveyField:
    """All the surveys on a graph, at one y."""

    graph: Graph
    layout: Layout
    stored: Messages  # in the precision of the last sweep
    y: float
    threads: int

    @cached_property
    def messages(self) -> Messages:
        """The same in double precision."""
        return for_measuring(self.layout, self.stored)

    def cavity_surveys(self) -> np.ndarray:
        """Return all 2M values of pi^(0)_{j|i}."""
        return 1 - self.messages.q[self.layout.sender != NOWHERE]

    def marginals(self) -> np.ndarray:
        """Return Eq. 29 as an (n, 3) array: never covered, joker, always covered."""
        never, joker = column_marginals(self.layout, self.messages, self.y)
        never = self.layout.by_vertex(never, isolated=np.ones(self.graph.n_vertices))
        joker = self.layout.by_vertex(joker, isolated=np.zeros(self.graph.n_vertices))
        never[self.graph.self_loops] = 0.0
        return np.column_stack([never, joker, 1 - never - joker]).clip(0, 1)

    def log_partition_sum(self) -> float:
        """Return -y Phi by Eq. 37: a term for each vertex, less a term for each edge."""
        a = np.exp(-self.y)
        one_less_a = -np.expm1(-self.y)
        products = self.messages.products[self.layout.vertex != NOBODY]
        sites = np.log(a + one_less_a * products).sum()

        chances = chances_of_no_clash(self.layout, self.messages, survey_equation(self.y))
        links = np.log(a + one_less_a * chances).sum()
        return float(sites - links) - self.y * len(self.graph.self_loops)

    def lambda_max(self) -> float:
        """Return the largest eigenvalue of Eq. 44."""
        with Workers(self.threads) as workers:
            return largest_eigenvalue(self.layout, self.messages, self.y, workers)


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
        self._size = field.graph.adjacency.size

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
        return interruptible_if_large(self.field.marginals, self._size)()

    @property
    def cover_estimate(self) -> float:
        """The size of the covers at this y, by Eq. 33."""
        _, joker, always = self.marginals.T
        return float(always.sum() + joker.sum() / 2)

    @property
    def complexity(self) -> float:
        """The logarithm of the number of clusters at this y, per vertex, by Eq. 38."""
        log_sum = interruptible_if_large(self.field.log_partition_sum, self._size)()
        total = self.field.y * self.cover_estimate + log_sum
        return total / max(self.field.graph.n_vertices, 1)

    def lambda_max(self) -> float:
        """Return the largest eigenvalue of the stability matrix (Eqs. 44, 45); stable below 1."""
        return interruptible_if_large(self.field.lambda_max, self._size)()

    def __repr__(self) -> str:
        return f"Surveys(y={self.field.y}, converged={self.converged}, sweeps={self.sweeps})"


def propagate_surveys(
    graph: Graph,
    y: float,
    seed: int,
    max_sweeps: int = 1000,
    tolerance: float = 1e-6,
    threads: int = 1,
) -> Surveys:
    """Iterate Eq. 32 from random surveys, until a sweep moves none of them by `tolerance`."""
    with Workers(threads) as workers:
        if graph not in _layouts:
            _layouts[graph] = lay_out(without_self_loops(graph), workers)
        field = Field.of_surveys(_layouts[graph], y, stream(seed, "surveys"), workers)
        sweeps, converged = _settle(field, max_sweeps, tolerance)
    return Surveys(SurveyField(graph, field.layout, field.messages, y, threads), sweeps, converged)


def _settle(field: Field, max_sweeps: int, tolerance: float) -> tuple[int, bool]:
    """Sweep in single precision for as long as that is enough, and then in double precision."""
    if field.messages.q.dtype == np.float64 or not 0 < tolerance < SINGLE_PRECISION_TOLERANCE:
        return field.settle(max_sweeps, Tolerance(tolerance))
    sweeps, converged = field.settle(max_sweeps, Tolerance(SINGLE_PRECISION_TOLERANCE))
    if not converged:
        return sweeps, False
    field.change_to_double_precision()
    further_sweeps, converged = field.settle(max_sweeps - sweeps, Tolerance(tolerance))
    return sweeps + further_sweeps, converged
