"""Surveys or beliefs on the edges of a graph that is being decimated."""

from typing import NamedTuple

import numpy as np

from cavitycover.base.workers import Workers
from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.look_ahead import prefetch_visits
from cavitycover.messages.arranging import lay_out
from cavitycover.messages.field import Field, survey_equation
from cavitycover.messages.layout import find_columns
from cavitycover.messages.observables import column_marginals
from cavitycover.messages.sweeps import Messages, Tolerance

# Sweeps still pay for the messages of a covered edge. The layout is made anew when only this share
# of its messages is left.
_COMPACT_BELOW = 0.75


class _Rest(NamedTuple):
    """What is left of a graph. Each array has a value for each vertex."""

    graph: Adjacency
    covered: np.ndarray
    degree: np.ndarray  # the edges that are still uncovered
    column_of: np.ndarray


class EdgeNetwork:
    """What surveys and beliefs share of a `Network`. Its own order is that of the columns."""

    def __init__(self, graph: Adjacency, field: Field) -> None:
        self.field = field
        self.covered = np.zeros(graph.n, bool)
        degree = graph.degrees().astype(np.int32)
        self._rest = _Rest(graph, self.covered, degree, np.empty(graph.n, np.uint32))
        find_columns(field.layout, self._rest.column_of)
        self.remaining = int(np.count_nonzero(degree))
        self.n_messages = graph.n_entries
        self._n_laid_out = self.n_messages

    @property
    def leaning(self) -> np.ndarray:
        """The product T."""
        return self.field.messages.products

    def degrees(self, places: np.ndarray) -> np.ndarray:
        """Return the number of uncovered edges in each of these columns."""
        return self._rest.degree.take(self.field.layout.vertex.take(places))

    def fix(self, chosen: np.ndarray, cover: np.ndarray) -> None:
        """Fix the vertices in the `chosen` columns, as `Network.fix` describes."""
        field = self.field
        n_fixed, n_removed = _fix(self._rest, field.messages, field.layout.vertex, chosen, cover)
        self.remaining -= n_fixed
        self.n_messages -= n_removed
        if 0 < self.n_messages < _COMPACT_BELOW * self._n_laid_out:
            field.compact(field.layout.by_column(self._rest.degree, empty=0))
            find_columns(field.layout, self._rest.column_of)
            self._n_laid_out = self.n_messages


class EdgeSurveys(EdgeNetwork):
    """The paper's surveys."""

    knows_jokers = True

    def __init__(self, graph: Adjacency, y: float, rng: np.ndarray, workers: Workers) -> None:
        super().__init__(graph, Field.of_surveys(lay_out(graph, workers), y, rng, workers))
        self._y = y

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool:
        """Iterate Eq. 32, and return whether the surveys converged."""
        self._y = y
        self.field.change_equation(survey_equation(y))
        _, converged = self.field.settle(max_sweeps, Tolerance(tolerance))
        return converged

    def marginals(self) -> tuple[np.ndarray, np.ndarray]:
        """Return pi^(0) and pi^(*)."""
        return column_marginals(self.field.layout, self.field.messages, self._y)


@kernel
def _pick_covered(
    graph: Adjacency, degree: np.ndarray, chosen: np.ndarray, cover: np.ndarray
) -> np.ndarray:
    """Return the vertices that `Network.fix` covers. Their degrees are left negative, as a mark."""
    to_cover = []
    fixed = 0
    for rank, v in enumerate(chosen):
        if fixed >= len(chosen):
            break
        prefetch_visits(graph, chosen, rank, len(chosen), degree)
        if degree[v] <= 0:
            continue
        has_edge = False
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = graph.neighbours[np.uint64(k)]
            if degree[u] > 0:
                has_edge = True
                if not cover[rank]:
                    degree[u] *= -1
                    to_cover.append(signed(u))
                    fixed += 1
        fixed += has_edge
        if has_edge and cover[rank]:
            degree[v] *= -1
            to_cover.append(signed(v))
    return np.array(to_cover)


@kernel
def _fix(
    rest: _Rest, messages: Messages, vertex: np.ndarray, chosen: np.ndarray, cover: np.ndarray
) -> tuple[int, int]:
    """Carry out `Network.fix`. Return the numbers of vertices and of messages that it removes.

    All choices are made before any degree is lowered, so that cache misses can overlap.
    """
    graph, covered, degree, column_of = rest
    to_cover = _pick_covered(graph, degree, vertex[chosen], cover)
    n_messages = 0
    for v in to_cover:
        covered[v] = True
        n_messages -= degree[v]
        degree[v] = 0

    isolated = np.empty(n_messages + 1, np.uint32)
    n_isolated = 0
    for place, v in enumerate(to_cover):
        prefetch_visits(graph, to_cover, place, len(to_cover), degree)
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = graph.neighbours[np.uint64(k)]
            isolated[np.uint64(n_isolated)] = u
            n_isolated += degree[u] == 1
            has_edges = degree[u] > 0
            degree[u] -= has_edges
            n_messages += has_edges
    _silence(messages, column_of, to_cover)
    _silence(messages, column_of, isolated[:n_isolated])
    return len(to_cover) + n_isolated, n_messages


@helper
def _silence(messages: Messages, column_of: np.ndarray, vertices: np.ndarray) -> None:
    """Make these vertices send q = 1 from now on."""
    for v in vertices:
        messages.products[column_of[v]] = 0
        messages.factors[column_of[v]] = 0
