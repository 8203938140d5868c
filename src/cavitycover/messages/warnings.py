"""Warning propagation (Sec. IV A, Eqs. 8 to 11)."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from cavitycover.base.errors import whole_number
from cavitycover.base.seeds import stream
from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.random import STRIDE, below, scale, scramble
from cavitycover.graphs.convert import as_graph
from cavitycover.graphs.graph import loop_free

NEVER_COVERED, JOKER, ALWAYS_COVERED = 0, 1, 2
_BATCH = 2048


class WarningField(NamedTuple):
    """Message k runs from ends[k] to ends[k ^ 1], so k ^ 1 is its reverse."""

    ends: np.ndarray  # uint32: the edge list, flattened
    warning: np.ndarray  # uint8
    received: np.ndarray  # int32: the sum in Eq. 8, for each vertex


@dataclass(frozen=True)
class Warnings:
    """The result of `warning_propagation`.

    Attributes
    ----------
    states : (n,) int8 array
        Eq. 8 for each vertex: 0 never covered, 1 joker, 2 always covered.
    cover_estimate : float
        Eq. 11. It means little unless `converged`.
    converged : bool
        Whether a whole sweep changed no warning.
    sweeps : int
        The number of sweeps made.
    notes : tuple of str
        What was merged or ignored in the graph.
    """

    states: np.ndarray
    cover_estimate: float
    converged: bool
    sweeps: int
    notes: tuple[str, ...] = ()


def warning_propagation(graph: Any, seed: int = 0, max_sweeps: int = 1000) -> Warnings:
    """Iterate Eq. 10 from random warnings, in a fresh random order in each sweep.

    `graph` is anything that `solve` takes.
    """
    graph = as_graph(graph)
    max_sweeps = whole_number("max_sweeps", max_sweeps, 1)
    rng = stream(seed, "warnings")
    field = random_field(loop_free(graph).edges(), graph.n_vertices, rng)
    sweeps, converged = settle(field, max_sweeps, 1.0, rng)
    states = vertex_states(field)
    states[graph._loops] = ALWAYS_COVERED
    return Warnings(states, cover_estimate(states), converged, sweeps, graph.notes)


def vertex_states(field: WarningField) -> np.ndarray:
    """Eq. 8."""
    return np.minimum(field.received, ALWAYS_COVERED).astype(np.int8)


def cover_estimate(states: np.ndarray) -> float:
    """Eq. 11: a joker counts one half."""
    return float(states.sum(dtype=np.int64)) / 2


@kernel
def random_field(edges: np.ndarray, n: int, rng: np.ndarray) -> WarningField:
    ends = edges.reshape(-1)
    field = WarningField(ends, np.zeros(len(ends), np.uint8), np.zeros(n, np.int32))
    for message in range(len(ends)):
        set_warning(field, message, below(rng, 2))
    return field


@helper
def rule(field: WarningField, message: Any) -> int:
    """Eq. 10: warn if no other neighbour has warned the sender."""
    reverse = np.uint64(message) ^ np.uint64(1)
    return int(field.received[field.ends[message]] == field.warning[reverse])


@helper
def set_warning(field: WarningField, message: Any, value: int) -> int:
    """Returns 1 if that changed the warning."""
    change = value - signed(field.warning[message])
    field.warning[message] = value
    field.received[field.ends[np.uint64(message) ^ np.uint64(1)]] += change
    return change & 1


@helper
def draw_batch(order: np.ndarray, left: int, batch: np.ndarray, rng: np.ndarray) -> None:
    """Fill `batch` by going on with a Fisher-Yates shuffle of the first `left` of `order`."""
    counter = rng[0]
    for k in range(len(batch) // 2):
        bits = scramble(counter + np.uint64(k + 1) * STRIDE)
        batch[np.uint64(2 * k)] = scale(bits, left - 2 * k)
        batch[np.uint64(2 * k + 1)] = scale(bits >> np.uint64(32), left - 2 * k - 1)
    rng[0] = counter + np.uint64(len(batch) // 2) * STRIDE
    for k in range(len(batch)):
        pick, last = batch[np.uint64(k)], np.uint64(left - 1 - k)
        message = order[pick]
        order[pick] = order[last]
        order[last] = batch[np.uint64(k)] = message


@helper
def _update(
    field: WarningField, batch: np.ndarray, senders: np.ndarray, receivers: np.ndarray
) -> int:
    """`rule` and `set_warning` for each message in turn. Returns how many changed.

    Looking up the ends beforehand lets the cache misses overlap, which halves a large graph's time.
    """
    ends, warning, received = field
    one, changes = np.uint64(1), 0
    for k in range(np.uint64(len(batch))):
        senders[k], receivers[k] = ends[batch[k]], ends[batch[k] ^ one]
    for k in range(np.uint64(len(batch))):
        message = batch[k]
        value = signed(received[senders[k]] == warning[message ^ one])
        change = value - signed(warning[message])
        warning[message] = value
        received[receivers[k]] += change
        changes += change & 1
    return changes


@kernel
def settle(field: WarningField, max_sweeps: int, few: float, rng: np.ndarray) -> tuple[int, bool]:
    """Sweep until a sweep changes fewer than `few` warnings. Returns (sweeps, whether one did)."""
    order = np.empty(len(field.ends), np.uint32)
    for message in range(len(order)):
        order[message] = message
    batch = np.empty(_BATCH, np.uint32)
    senders, receivers = np.empty_like(batch), np.empty_like(batch)
    for sweep in range(max_sweeps):
        changes = 0
        for left in range(len(order), 0, -_BATCH):
            draw_batch(order, left, batch[:left], rng)
            changes += _update(field, batch[:left], senders, receivers)
        if changes < few or changes == 0:
            return sweep + 1, True
    return max_sweeps, False
