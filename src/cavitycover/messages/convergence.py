"""Fig. 2's experiment: WP on many small graphs, eight at a time.

Each of the eight graphs has a lane, which is one byte of a 64-bit word. So one word holds a
message's eight warnings, and a few operations on it apply Eq. 10 to all of them.

The eight share each sweep's random order. Their edges are numbered at random and independently, so
each graph still sees the plain schedule.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.graphs.random import random_edges
from cavitycover.messages.warnings import AT_REST, draw_batch, random_field, settle

_LANES = 8
_IDLE = -1  # in place of a sample's number, for a lane that has no graph left to take
_NOT_CONVERGED = 0  # in place of a number of sweeps
# A byte may count up to 127 warnings. At this mean degree, one vertex in 10^28 has more neighbours.
_MAX_MEAN_DEGREE = 40
_MOST_IN_A_BYTE = 255
# These masks hold, in each byte, the lowest bit, the highest bit, and all bits but the highest.
_ONES = np.uint64(0x0101010101010101)
_TOP_BITS = np.uint64(0x8080808080808080)
_LOW_BITS = np.uint64(0x7F7F7F7F7F7F7F7F)


class _Bundle(NamedTuple):
    """A `WarningField` for eight graphs of n vertices. Lane l has the vertices from l * n."""

    ends: np.ndarray  # [message, lane]
    warning: np.ndarray  # uint64: for each message, a byte for each lane
    received: np.ndarray  # uint8: for each vertex
    changes: np.ndarray  # for each lane, the warnings that this sweep has changed


def convergence_sweeps(
    n: int, m: int, samples: int, max_sweeps: int, few_changes: float, rng: np.ndarray
) -> np.ndarray:
    """Return, for each of many random graphs, the number of sweeps that WP takes to converge.

    A graph has converged once a sweep changes fewer than `few_changes` warnings. One that has not
    by `max_sweeps` gives 0.
    """
    if 2 * m > _MAX_MEAN_DEGREE * n:
        return np.array([_run_alone(n, m, max_sweeps, few_changes, rng) for _ in range(samples)])
    # 16 bits halve the memory, which then stays in the cache.
    vertex_type = np.uint16 if _LANES * n < 2**16 else np.uint32
    bundle = _Bundle(
        ends=np.zeros((2 * m, _LANES), vertex_type),
        warning=np.zeros(2 * m, np.uint64),
        received=np.zeros(_LANES * n, np.uint8),
        changes=np.zeros(_LANES, np.int64),
    )
    return _run_in_lanes(bundle, samples, max_sweeps, max(few_changes, AT_REST), rng)


def _run_alone(n: int, m: int, max_sweeps: int, few_changes: float, rng: np.ndarray) -> int:
    field = random_field(random_edges(n, m, rng), n, rng)
    sweeps, converged = settle(field, max_sweeps, few_changes, rng)
    return sweeps if converged else _NOT_CONVERGED


@kernel
def _run_in_lanes(
    bundle: _Bundle, samples: int, max_sweeps: int, few_changes: float, rng: np.ndarray
) -> np.ndarray:
    """Follow every graph to its end. A lane whose graph is done takes the next one."""
    outcome = np.zeros(samples, np.int64)
    sample_in = np.full(_LANES, _IDLE)
    sweeps = np.zeros(_LANES, np.int64)
    begun = 0
    for lane in range(_LANES):
        _load_new_graph(bundle, lane, rng)
        if begun < samples:
            sample_in[lane] = begun
            begun += 1

    order = np.arange(len(bundle.warning)).astype(np.uint32)
    shuffled = np.empty_like(order)
    while sample_in.max() != _IDLE:
        draw_batch(order, len(order), shuffled, rng)
        _sweep(bundle, shuffled)
        for lane in range(_LANES):
            sweeps[lane] += 1
            converged = bundle.changes[lane] < few_changes
            if sample_in[lane] != _IDLE and (converged or sweeps[lane] == max_sweeps):
                outcome[sample_in[lane]] = sweeps[lane] if converged else _NOT_CONVERGED
                sample_in[lane] = _IDLE
                if begun < samples:
                    _load_new_graph(bundle, lane, rng)
                    sample_in[lane] = begun
                    sweeps[lane] = 0
                    begun += 1
    return outcome


@kernel
def _load_new_graph(bundle: _Bundle, lane: int, rng: np.ndarray) -> None:
    """Put a new random graph, with random warnings, into one lane."""
    n = len(bundle.received) // _LANES
    m = len(bundle.warning) // 2
    field = random_field(random_edges(n, m, rng), n, rng)
    shift = np.uint64(8 * lane)
    for message, warning in enumerate(field.warning):
        bundle.ends[message, lane] = field.ends[message] + lane * n
        other_lanes = bundle.warning[message] & ~(np.uint64(1) << shift)
        bundle.warning[message] = other_lanes | (np.uint64(warning) << shift)
    for v in range(n):
        bundle.received[lane * n + v] = field.received[v]


@helper
def _sweep(bundle: _Bundle, order: np.ndarray) -> None:
    """Update every message in this order, and count each lane's changes."""
    for lane in range(_LANES):
        bundle.changes[lane] = 0
    for start in range(0, len(order), _MOST_IN_A_BYTE):
        counts = np.uint64(0)
        for message in order[start : start + _MOST_IN_A_BYTE]:
            counts += _update(bundle, np.uint64(message))
        for lane in range(_LANES):
            bundle.changes[lane] += np.uint8(counts >> np.uint64(8 * lane))


@helper
def _update(bundle: _Bundle, message: np.uint64) -> np.uint64:
    """Apply Eq. 10 in each lane. Return a word with a 1 in each lane that changed."""
    reverse = message ^ np.uint64(1)
    received = np.uint64(0)
    for lane in range(_LANES):
        received |= np.uint64(bundle.received[bundle.ends[message, lane]]) << np.uint64(8 * lane)
    from_others = received - bundle.warning[reverse]

    # Adding 127 sets the top bit of every byte but those that are zero, and those must warn.
    new = (~(from_others + _LOW_BITS) >> np.uint64(7)) & _ONES
    old = bundle.warning[message]
    bundle.warning[message] = new

    # This is new - old in each byte. The top bits keep one byte from borrowing from the next.
    rise = (new + _TOP_BITS - old) ^ _TOP_BITS
    for lane in range(_LANES):
        bundle.received[bundle.ends[reverse, lane]] += np.uint8(rise >> np.uint64(8 * lane))
    return new ^ old
