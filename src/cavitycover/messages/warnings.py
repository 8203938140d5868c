"""Warning propagation (Sec. IV A, Eqs. 8 to 11).

Each edge carries two messages, one in each direction. A message is a warning, and equals 1, if its
sender will stay uncovered, so that its receiver has to cover the edge.
"""

import dataclasses
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.random import STRIDE, below, scale, scramble
from cavitycover.graphs.graph import Graph, without_self_loops
from cavitycover.graphs.states import ALWAYS_COVERED
from cavitycover.messages.slices import sweep_in_slices

# The value of `few_changes` with which `settle` waits for a sweep that changes nothing.
AT_REST = 1.0
_BATCH = 2048  # messages; enough to overlap their cache misses, and few enough to stay in the cache
_UPDATES_PER_CALL = 5_000_000  # of messages; at most about a tenth of a second


class WarningField(NamedTuple):
    """All the warnings on a graph. Message k runs from ends[k] to ends[k ^ 1].

    So k ^ 1 is the reverse of message k.
    """

    ends: np.ndarray  # uint32: the list of edges, flattened
    warning: np.ndarray  # uint8: 0 or 1, for each message
    received: np.ndarray  # int32: the sum in Eq. 8, for each vertex

    def copy(self) -> "WarningField":
        """Return a field whose warnings can change without touching these."""
        return WarningField(self.ends, self.warning.copy(), self.received.copy())


@dataclasses.dataclass(frozen=True)
class Warnings:
    """The result of `warning_propagation`.

    Attributes
    ----------
    states : (n,) int8 array
        Eq. 8 for each vertex: 0 if it is in no minimum cover, 2 if it is in all of them, and 1 for
        a joker, which is in some. That is exact on a tree; `backbone` proves it on any graph.
    cover_estimate : float
        The size of a minimum cover by Eq. 11. It means little unless `converged`.
    converged : bool
        Whether a whole sweep changed no warning.
    sweeps : int
        The number of sweeps made.
    notes : tuple of str
        What was merged or ignored in the graph.
    labels : sequence
        The vertices' labels, in vertex order.
    """

    states: np.ndarray
    cover_estimate: float
    converged: bool
    sweeps: int
    notes: tuple[str, ...] = ()
    labels: Sequence[Hashable] = dataclasses.field(default=(), repr=False)


def propagate_warnings(graph: Graph, seed: int, max_sweeps: int) -> Warnings:
    """Iterate Eq. 10 from random warnings, and return the states that they give."""
    rng = stream(seed, "warnings")
    field = random_field(without_self_loops(graph).edges(), graph.n_vertices, rng)
    sweeps, converged = settle(field, max_sweeps, AT_REST, rng)
    states = vertex_states(field)
    states[graph.self_loops] = ALWAYS_COVERED
    return Warnings(states, cover_estimate(states), converged, sweeps, graph.notes, graph.labels)


def vertex_states(field: WarningField) -> np.ndarray:
    """Return each vertex's state by Eq. 8."""
    return np.minimum(field.received, ALWAYS_COVERED).astype(np.int8)


def cover_estimate(states: np.ndarray) -> float:
    """Return the size of a minimum cover by Eq. 11, in which a joker counts one half."""
    return float(states.sum(dtype=np.int64)) / 2


@kernel
def random_field(edges: np.ndarray, n: int, rng: np.ndarray) -> WarningField:
    """Return random warnings on these (m, 2) edges among n vertices."""
    ends = edges.reshape(-1)
    field = WarningField(ends, np.zeros(len(ends), np.uint8), np.zeros(n, np.int32))
    for message in range(len(ends)):
        set_warning(field, message, below(rng, 2))
    return field


@helper
def warning_rule(field: WarningField, message: Any) -> int:
    """Return the value that Eq. 10 gives a message: 1 if no other neighbour warns its sender."""
    reverse = np.uint64(message) ^ np.uint64(1)
    return int(field.received[field.ends[message]] == field.warning[reverse])


@helper
def set_warning(field: WarningField, message: Any, value: int) -> int:
    """Set a message and its receiver's sum. Return 1 if that was a change, and 0 if not."""
    reverse = np.uint64(message) ^ np.uint64(1)
    change = value - signed(field.warning[message])
    field.warning[message] = value
    field.received[field.ends[reverse]] += change
    return change & 1


def settle(
    field: WarningField, max_sweeps: int, few_changes: float, rng: np.ndarray
) -> tuple[int, bool]:
    """Sweep until a sweep changes fewer than `few_changes` warnings, or none.

    A sweep applies Eq. 10 to every message, in a fresh random order. Return the number of sweeps
    made, and whether the last was such a quiet one.
    """
    order = np.arange(len(field.ends), dtype=np.uint32)
    return sweep_in_slices(
        lambda sweeps: _sweep(field, order, sweeps, few_changes, rng),
        max_sweeps,
        len(order),
        _UPDATES_PER_CALL,
    )


@kernel
def _sweep(
    field: WarningField, order: np.ndarray, max_sweeps: int, few_changes: float, rng: np.ndarray
) -> tuple[int, bool]:
    """Carry out a slice of `settle`. Each sweep shuffles `order` anew."""
    batch = np.empty(_BATCH, np.uint32)
    senders = np.empty_like(batch)
    receivers = np.empty_like(batch)
    for sweep in range(max_sweeps):
        changes = 0
        for remaining in range(len(order), 0, -_BATCH):
            draw_batch(order, remaining, batch[:remaining], rng)
            changes += _update(field, batch[:remaining], senders, receivers)
        if changes < few_changes or changes == 0:
            return sweep + 1, True
    return max_sweeps, False


@helper
def draw_batch(order: np.ndarray, remaining: int, batch: np.ndarray, rng: np.ndarray) -> None:
    """Fill `batch` with messages drawn from the first `remaining` of `order`, with no repeats.

    It is a stretch of a Fisher-Yates shuffle: each message that is drawn moves behind the rest.
    """
    # First the places to draw from, two from each random word. Messages come in pairs.
    counter = rng[0]
    for k in range(len(batch) // 2):
        bits = scramble(counter + np.uint64(k + 1) * STRIDE)
        batch[np.uint64(2 * k)] = scale(bits, remaining - 2 * k)
        batch[np.uint64(2 * k + 1)] = scale(bits >> np.uint64(32), remaining - 2 * k - 1)
    rng[0] = counter + np.uint64(len(batch) // 2) * STRIDE

    for k in range(len(batch)):
        place = batch[np.uint64(k)]
        last = np.uint64(remaining - 1 - k)
        message = order[place]
        order[place] = order[last]
        order[last] = message
        batch[np.uint64(k)] = message


@helper
def _update(
    field: WarningField, batch: np.ndarray, senders: np.ndarray, receivers: np.ndarray
) -> int:
    """Apply Eq. 10 to each message of the batch in turn. Return how many changed.

    This is `warning_rule` and `set_warning`, with the ends looked up beforehand. That lets their
    cache misses overlap, which halves the time on a large graph.
    """
    ends, warning, received = field
    one = np.uint64(1)
    for k in range(np.uint64(len(batch))):
        message = batch[k]
        senders[k] = ends[message]
        receivers[k] = ends[message ^ one]
    changes = 0
    for k in range(np.uint64(len(batch))):
        message = batch[k]
        value = signed(received[senders[k]] == warning[message ^ one])
        change = value - signed(warning[message])
        warning[message] = value
        received[receivers[k]] += change
        changes += change & 1
    return changes
