"""The paper's surveys, on the edges of a graph that is being decimated."""

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.lanes import WIDTH
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.messages.layout import (
    NOBODY,
    Layout,
    aligned_ones,
    arrange,
    first_slots,
    lay_out,
    slots_of,
)
from cavitycover.messages.sweeps import column_marginals, iterate, random_messages

# The messages of a covered edge become padding, which sweeps still pay for. The layout is made anew
# when only this share of its messages is left.
_COMPACT_BELOW = 0.7


class EdgeSurveys:
    """A `Network` whose arrays have one value for each column of a `Layout`."""

    knows_jokers = True

    def __init__(self, graph: Adjacency, y: float, rng: np.ndarray) -> None:
        self.covered = np.zeros(graph.n, bool)
        layout = lay_out(graph)
        degree = by_column(graph.degrees(), layout.vertex, empty=0).astype(np.int32)
        self._adopt(layout, random_messages(layout, y, rng), degree)

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool:
        """Iterate Eq. 32, update the marginals, and return whether the surveys converged."""
        _, converged = iterate(self._layout, self._q, y, max_sweeps, tolerance, None)
        column_marginals(self._layout, self._q, y, self.never, self.joker)
        return converged

    def fix(self, chosen: np.ndarray, cover: np.ndarray) -> None:
        """Fix the vertices in the `chosen` columns, as `Network.fix` describes."""
        self.n_messages -= _fix(self._layout, self._q, self.degree, self.covered, chosen, cover)
        if 0 < self.n_messages < _COMPACT_BELOW * self._n_laid_out:
            self._compact()

    def _adopt(self, layout: Layout, q: np.ndarray, degree: np.ndarray) -> None:
        self._layout = layout
        self._q = q
        self.degree = degree
        self.never = np.zeros(len(degree), q.dtype)
        self.joker = np.zeros(len(degree), q.dtype)
        self.n_messages = int(degree.sum())
        self._n_laid_out = self.n_messages

    def _compact(self) -> None:
        """Move the messages that are still in use into a layout with no room to spare."""
        starts, old_column, new_column = arrange(self.degree.astype(np.int64))
        q = aligned_ones(starts[-1] + 1, self._q.dtype.type)
        reverse, sender = _move(self._layout, self._q, starts, new_column, q)
        vertex = by_column(self._layout.vertex, old_column, empty=NOBODY)
        degree = by_column(self.degree, old_column, empty=0)
        self._adopt(Layout(starts, vertex, reverse, sender), q, degree)


def by_column(values: np.ndarray, item_in: np.ndarray, empty: float) -> np.ndarray:
    """Return the value of the item in each column, or `empty` for a column with NOBODY."""
    # NOBODY is -1, and so picks the value that is added at the end.
    return np.append(values, values.dtype.type(empty))[item_in]


@helper
def _cover(
    layout: Layout, q: np.ndarray, degree: np.ndarray, covered: np.ndarray, column: int
) -> int:
    """Cover a column's vertex. Its messages, both ways, become padding; return their number."""
    spare = len(layout.reverse)
    removed = 2 * degree[column]
    for slot in slots_of(layout, column):
        opposite = layout.reverse[slot]
        if opposite != spare:
            q[slot] = 1.0
            q[opposite] = 1.0
            layout.reverse[slot] = spare
            layout.reverse[opposite] = spare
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
    """Carry out `Network.fix`, and return the number of messages removed."""
    spare = len(layout.reverse)
    removed = 0
    fixed = 0
    for rank, column in enumerate(chosen):
        if degree[column] == 0 or fixed >= len(chosen):
            continue
        fixed += 1
        if cover[rank]:
            removed += _cover(layout, q, degree, covered, column)
            continue
        for slot in slots_of(layout, column):
            if layout.reverse[slot] != spare:
                removed += _cover(layout, q, degree, covered, signed(layout.sender[slot]))
                fixed += 1
    return removed


@kernel
def _move(
    old: Layout, old_q: np.ndarray, starts: np.ndarray, new_column: np.ndarray, q: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Copy the messages in use from `old_q` to `q`. Return the new `reverse` and `sender`."""
    old_spare = len(old.reverse)
    spare = starts[-1]
    first_slot = first_slots(starts)
    new_slot = np.empty(old_spare + 1, np.uint32)
    new_slot[old_spare] = spare
    reverse = np.full(spare, old_spare, np.uint32)
    sender = np.zeros(spare, np.uint32)
    for column in range(len(new_column)):
        if new_column[column] != NOBODY:
            target = signed(first_slot[new_column[column]])
            for slot in slots_of(old, column):
                if old.reverse[slot] != old_spare:
                    new_slot[slot] = target
                    q[target] = old_q[slot]
                    reverse[target] = old.reverse[slot]
                    sender[target] = old.sender[slot]
                    target += WIDTH

    # So far, both arrays point into the old layout.
    for slot in range(spare):
        reverse[slot] = new_slot[reverse[slot]]
        sender[slot] = new_column[sender[slot]]
    return reverse, sender
