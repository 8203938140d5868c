"""The messages that remain during a decimation: what the loop asks of them, and the paper's."""

from typing import Protocol

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.lanes import WIDTH
from cavitycover.graphs.graph import Adjacency
from cavitycover.messages.layout import NOBODY, Layout, aligned_ones, arrange, first_slots, lay_out
from cavitycover.messages.surveys import random_messages
from cavitycover.messages.sweeps import column_marginals, iterate

_COMPACT_BELOW = 0.7  # the share of the messages still in use


class Network(Protocol):
    """Its arrays are in an order of its own, and `degree` is 0 for a vertex that is done with."""

    covered: np.ndarray  # in the graph's order
    degree: np.ndarray
    never: np.ndarray  # pi^(0), after `converge`
    joker: np.ndarray  # pi^(*)
    messages: int

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool: ...

    def fix(self, chosen: np.ndarray, cover: np.ndarray) -> None:
        """Cover or uncover as many vertices as were chosen; an uncovered one's neighbours count."""


class Edges:
    """The paper's surveys, in the vectorised layout."""

    def __init__(self, graph: Adjacency, y: float, rng: np.ndarray) -> None:
        self.covered, layout = np.zeros(graph.n, bool), lay_out(graph)
        degree = np.append(graph.degrees(), 0)[layout.vertex].astype(np.int32)
        self._adopt(layout, random_messages(layout, y, rng), degree)

    def _adopt(self, layout: Layout, q: np.ndarray, degree: np.ndarray) -> None:
        self._layout, self._q, self.degree = layout, q, degree
        self.never, self.joker = np.zeros((2, len(degree)), q.dtype)
        self.messages = self._laid_out = int(degree.sum())

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool:
        _, converged = iterate(self._layout, self._q, y, max_sweeps, tolerance, None)
        column_marginals(self._layout, self._q, y, self.never, self.joker)
        return converged

    def fix(self, chosen: np.ndarray, cover: np.ndarray) -> None:
        self.messages -= _fix(self._layout, self._q, self.degree, self.covered, chosen, cover)
        if 0 < self.messages < _COMPACT_BELOW * self._laid_out:
            self._compact()

    def _compact(self) -> None:
        old = self._layout
        starts, origin, column = arrange(self.degree.astype(np.int64))
        q = aligned_ones(starts[-1] + 1, self._q.dtype.type)
        vertex = np.append(old.vertex, np.int32(NOBODY))[origin]
        layout = Layout(starts, vertex, *_move(old, self._q, starts, column, q))
        self._adopt(layout, q, np.append(self.degree, np.int32(0))[origin])


@helper
def _slots(layout: Layout, column: int) -> range:
    block = column // WIDTH
    return range(layout.starts[block] + column % WIDTH, layout.starts[block + 1], WIDTH)


@helper
def _cover(
    layout: Layout, q: np.ndarray, degree: np.ndarray, covered: np.ndarray, column: int
) -> int:
    """Turn the vertex's messages, both ways, into padding. Returns how many there were."""
    spare, removed = len(layout.reverse), 2 * degree[column]
    for slot in _slots(layout, column):
        opposite = layout.reverse[slot]
        if opposite != spare:
            q[slot] = q[opposite] = 1.0
            layout.reverse[slot] = layout.reverse[opposite] = spare
            degree[layout.sender[slot]] -= 1
    degree[column] = 0
    covered[layout.vertex[column]] = True
    return removed


@kernel
def _fix(
    layout: Layout,
    q: np.ndarray,
    degree: np.ndarray,
    covered: np.ndarray,
    chosen: np.ndarray,
    cover: np.ndarray,
) -> int:
    removed, fixed = 0, 0
    for rank, column in enumerate(chosen):
        if degree[column] == 0 or fixed >= len(chosen):
            continue
        fixed += 1
        if cover[rank]:
            removed += _cover(layout, q, degree, covered, column)
            continue
        for slot in _slots(layout, column):
            if layout.reverse[slot] != len(layout.reverse):
                removed += _cover(layout, q, degree, covered, signed(layout.sender[slot]))
                fixed += 1
    return removed


@kernel
def _move(
    old: Layout, old_q: np.ndarray, starts: np.ndarray, column: np.ndarray, q: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Copy the live messages into a tighter layout. Returns its `reverse` and `sender`."""
    old_spare, spare = len(old.reverse), starts[-1]
    moved, first = np.empty(old_spare + 1, np.uint32), first_slots(starts)
    moved[old_spare] = spare
    reverse, sender = np.full(spare, old_spare, np.uint32), np.zeros(spare, np.uint32)
    for origin in range(len(column)):
        if column[origin] != NOBODY:
            target = signed(first[column[origin]])
            for slot in _slots(old, origin):
                if old.reverse[slot] != old_spare:
                    moved[slot], q[target] = target, old_q[slot]
                    reverse[target], sender[target] = old.reverse[slot], old.sender[slot]
                    target += WIDTH
    for slot in range(spare):
        reverse[slot], sender[slot] = moved[reverse[slot]], column[sender[slot]]
    return reverse, sender
