"""SP decimation (Sec. V A and D): fix the most decided vertices, iterate again, and repeat."""

import math
from dataclasses import dataclass

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.lanes import WIDTH
from cavitycover.graphs.graph import Adjacency
from cavitycover.messages.layout import NOBODY, Layout, aligned_ones, arrange, first_slots, lay_out
from cavitycover.messages.surveys import random_messages
from cavitycover.messages.sweeps import column_marginals, iterate

# Cover the vertex of largest pi^(1); uncover that of largest pi^(0); or take pi^(*) into account,
# and fix the vertex whose pi^(1) + pi^(*) / 2 is furthest from one half.
RULES = ("cover", "uncover", "polarised")
_COVER, _UNCOVER, _POLARISED = range(3)
_COMPACT_BELOW = 0.7  # the share of the messages still in use


@dataclass(frozen=True)
class Schedule:
    y: float = 3.0
    rule: str = "uncover"
    fraction: float = 0.002  # of the remaining vertices, fixed per step
    first_sweeps: int = 30
    max_sweeps: int = 3  # per later step, starting from the last step's messages
    tolerance: float = 1e-3
    y_factor: float = 1.0  # adaptive y: applied whenever a step does not converge


class Decimation:
    """A run in progress. Call `converge` and `fix` in turn while vertices are `remaining`."""

    def __init__(self, graph: Adjacency, schedule: Schedule, rng: np.ndarray) -> None:
        self.schedule, self.y = schedule, schedule.y
        self.covered = np.zeros(graph.n, bool)
        self._sweeps = schedule.first_sweeps
        layout = lay_out(graph)
        degree = np.append(graph.degrees(), 0)[layout.vertex].astype(np.int32)
        self._adopt(layout, random_messages(layout, self.y, rng), degree)

    def _adopt(self, layout: Layout, q: np.ndarray, degree: np.ndarray) -> None:
        self._layout, self._q, self._degree = layout, q, degree
        self._never, self._joker, self._doubt = np.empty((3, len(degree)), q.dtype)
        self.remaining = int(np.count_nonzero(degree))
        self.messages = self._laid_out = int(degree.sum())

    def converge(self) -> bool:
        tolerance = self.schedule.tolerance
        _, converged = iterate(self._layout, self._q, self.y, self._sweeps, tolerance)
        column_marginals(self._layout, self._q, self.y, self._never, self._joker)
        self._sweeps = self.schedule.max_sweeps
        if not converged:
            self.y *= self.schedule.y_factor
        return converged

    def estimate(self) -> float:
        """The vertices covered so far plus Eq. 33 for the rest, after `converge`."""
        share = (1 - self._never - self._joker / 2)[self._degree > 0]
        return np.count_nonzero(self.covered) + float(share.sum(dtype=np.float64))

    def fix(self, fraction: float | None = None) -> None:
        """Fix that share of the remaining vertices, after `converge`."""
        quota = math.ceil((fraction or self.schedule.fraction) * self.remaining)
        rule = RULES.index(self.schedule.rule)
        _rate(rule, self._never, self._joker, self._degree, self._doubt)
        threshold = np.partition(self._doubt, quota - 1)[quota - 1]
        chosen = np.flatnonzero(self._doubt <= threshold)
        chosen = chosen[np.argsort(self._doubt[chosen], kind="stable")[:quota]]
        if rule == _POLARISED:
            cover = self._never[chosen] + self._joker[chosen] / 2 < 0.5
        else:
            cover = np.full(len(chosen), rule == _COVER)
        self.messages -= _fix(self._layout, self._q, self._degree, self.covered, chosen, cover)
        self.remaining = int(np.count_nonzero(self._degree))
        if 0 < self.messages < _COMPACT_BELOW * self._laid_out:
            self._compact()

    def _compact(self) -> None:
        old = self._layout
        starts, origin, column = arrange(self._degree.astype(np.int64))
        q = aligned_ones(starts[-1] + 1, self._q.dtype.type)
        vertex = np.append(old.vertex, np.int32(NOBODY))[origin]
        layout = Layout(starts, vertex, *_move(old, self._q, starts, column, q))
        self._adopt(layout, q, np.append(self._degree, np.int32(0))[origin])


def decimate_surveys(graph: Adjacency, schedule: Schedule, rng: np.ndarray) -> np.ndarray:
    run = Decimation(graph, schedule, rng)
    while run.remaining:
        run.converge()
        run.fix()
    return run.covered


@kernel
def _rate(
    rule: int, never: np.ndarray, joker: np.ndarray, degree: np.ndarray, doubt: np.ndarray
) -> None:
    """One minus the rule's score. Unlike the score, it still ranks vertices that round to 1."""
    for column in range(len(doubt)):
        uncovered = never[column] + joker[column] / 2
        if degree[column] == 0:
            doubt[column] = np.inf
        elif rule == _COVER:
            doubt[column] = never[column] + joker[column]
        elif rule == _UNCOVER:
            doubt[column] = 1 - never[column]
        else:
            doubt[column] = min(uncovered, 1 - uncovered)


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
    """Fix as many vertices as were chosen; the neighbours of an uncovered vertex count too."""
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
