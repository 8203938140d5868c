"""The surveys or beliefs on a graph, while they are being iterated."""

import math
from functools import partial

import numpy as np

from cavitycover.base.workers import Workers
from cavitycover.compiled.jit import kernel
from cavitycover.compiled.lanes import WIDTH
from cavitycover.compiled.random import STRIDE, scramble
from cavitycover.messages.arranging import compacted
from cavitycover.messages.layout import Layout, aligned, picked
from cavitycover.messages.slices import sweep_in_slices
from cavitycover.messages.sweeps import (
    N_COUNTERS,
    RECALL,
    RESTLESS_SWEEPS,
    RESUME,
    UPDATE,
    Equation,
    Messages,
    Tolerance,
    multiply_anew,
    take_batches,
)

# The floor on q must be negligible beside e^-y, which limits y in each precision.
MAX_Y = 100.0
_MAX_SINGLE_PRECISION_Y = 10.0
_UPDATES_PER_CALL = 50_000_000  # of messages; at most about a tenth of a second

BELIEF_EQUATION = Equation(subtracted=0.0, added=1.0)


def survey_equation(y: float) -> Equation:
    """Return Eq. 32 at this y."""
    return Equation(subtracted=1.0, added=math.expm1(y))


class Field:
    """Messages that start at random. `factors` has one for each column, and sets the precision."""

    def __init__(
        self,
        layout: Layout,
        equation: Equation,
        factors: np.ndarray,
        rng: np.ndarray,
        workers: Workers,
    ) -> None:
        self._adopt(layout)
        self.equation = equation
        self.workers = workers
        q = aligned(len(layout.sender), factors.dtype)
        draw = partial(_draw_backward_messages, layout, q, rng)
        workers.run_on_stretches(draw, layout.n_batches, self.threads)
        rng += STRIDE  # so that the next field gets other messages
        self.messages = Messages(q, factors.copy(), factors)
        self.resume()

    @classmethod
    def of_surveys(cls, layout: Layout, y: float, rng: np.ndarray, workers: Workers) -> "Field":
        """Return random surveys, in single precision if that is enough at this y."""
        precision = np.float32 if y <= _MAX_SINGLE_PRECISION_Y else np.float64
        factors = (layout.vertex >= 0).astype(precision)
        return cls(layout, survey_equation(y), factors, rng, workers)

    def settle(self, max_sweeps: int, tolerance: Tolerance) -> tuple[int, bool]:
        """Sweep until no message moves. Return the number of sweeps, and whether they converged."""
        sweep = partial(self._run, UPDATE, tolerance)
        return sweep_in_slices(sweep, max_sweeps, len(self.messages.q), _UPDATES_PER_CALL)

    def recall(self) -> np.ndarray:
        """Return each slot's backward message, which may be changed alike at both ends of an edge.

        Call `resume` before the next sweep.
        """
        self._run(RECALL, Tolerance(), 1)
        return self.messages.q

    def resume(self) -> None:
        """Go on from the backward messages."""
        self._run(RESUME, Tolerance(), 1)

    def change_equation(self, equation: Equation) -> None:
        """Let the further sweeps apply this equation."""
        if equation != self.equation:
            self.recall()
            self.equation = equation
            self.resume()

    def change_to_double_precision(self) -> None:
        """Let the further sweeps work in float64."""
        self.recall()
        self.messages = _in_double_precision(self.messages)
        self.resume()

    def compact(self, degree: np.ndarray) -> None:
        """Drop the columns whose `degree` is 0."""
        q, products, factors = self.messages
        layout, q, old_column = compacted(self.layout, q, degree, self.workers)
        self._adopt(layout)
        self.messages = Messages(q, picked(products, old_column, 0), picked(factors, old_column, 0))

    def _adopt(self, layout: Layout) -> None:
        self.layout = layout
        self.threads = layout.useful_threads()
        self._swept = layout.narrowed()

    def _run(self, task: int, tolerance: Tolerance, max_sweeps: int) -> tuple[int, bool]:
        counters = np.zeros(N_COUNTERS, np.int64)
        arguments = self._swept, self.messages, self.equation, task, max_sweeps, tolerance, counters
        threads = min(self.threads, self.workers.free_threads)
        self.workers.run_together([partial(take_batches, *arguments)] * threads)
        restless = int(counters[RESTLESS_SWEEPS])
        return min(restless + 1, max_sweeps), restless < max_sweeps


def for_measuring(layout: Layout, messages: Messages) -> Messages:
    """Return the messages in double precision, with products that are as exact as that."""
    if messages.q.dtype == np.float64:
        return messages
    wide = _in_double_precision(messages)
    multiply_anew(layout, wide)
    return wide


def _in_double_precision(messages: Messages) -> Messages:
    q = aligned(len(messages.q), np.float64)
    q[:] = messages.q
    return Messages(q, messages.products.astype(float), messages.factors.astype(float))


@kernel
def _draw_backward_messages(
    layout: Layout, q: np.ndarray, rng: np.ndarray, first_batch: int, end_batch: int
) -> None:
    """Draw each from (0, 1], with the 24 bits that a float32 holds, and alike at both ends."""
    counter = scramble(rng[0])
    for strip in range(layout.first_strip[first_batch], layout.first_strip[end_batch]):
        column = layout.first_column[strip]
        last_lane = layout.first_column[strip + 1] - column - 1
        for row in range(layout.first_slot[strip], layout.first_slot[strip + 1], WIDTH):
            for lane in range(WIDTH):
                slot = np.uint64(row + lane)
                both_ends = np.uint64(column + min(lane, last_lane) + layout.sender[slot])
                bits = scramble(counter + both_ends * STRIDE) >> np.uint64(64 - 24)
                q[slot] = (np.int32(bits) + 1) * 2.0**-24
