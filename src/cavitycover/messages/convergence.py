"""Fig. 2's experiment: WP on many small graphs, eight at a time.

The eight share each sweep's random order. Their edges are numbered at random and independently, so
each graph still sees the plain schedule. One 64-bit word holds a message's eight warnings.
"""

import math
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.graphs.random import random_edges
from cavitycover.messages.warnings import draw_batch, random_field, settle

_LANES = 8
# A byte may count up to 127 warnings. At this mean degree, one vertex in 10^28 has more neighbours.
_MAX_MEAN_DEGREE = 40
_ONES, _LOW_BITS = np.uint64(0x0101010101010101), np.uint64(0x7F7F7F7F7F7F7F7F)


class _Bundle(NamedTuple):
    """`WarningField` for eight graphs. Lane l has the vertices from l * n."""

    ends: np.ndarray  # [message, lane]
    warning: np.ndarray  # uint64: a byte for each lane
    received: np.ndarray  # uint8
    changes: np.ndarray  # for each lane, in this sweep


def convergence_sweeps(
    n: int, m: int, samples: int, max_sweeps: int, few: float, rng: np.ndarray
) -> np.ndarray:
    """For each random graph, the first sweep to change fewer than `few` warnings, or 0 if none."""
    if 2 * m > _MAX_MEAN_DEGREE * n:
        fields = (random_field(random_edges(n, m, rng), n, rng) for _ in range(samples))
        return np.array([math.prod(settle(field, max_sweeps, few, rng)) for field in fields])
    narrow = _LANES * n < 2**16  # halves the memory, which then stays in the cache
    bundle = _Bundle(
        np.zeros((2 * m, _LANES), np.uint16 if narrow else np.uint32),
        np.zeros(2 * m, np.uint64),
        np.zeros(_LANES * n, np.uint8),
        np.zeros(_LANES, np.int64),
    )
    return _run(bundle, samples, max_sweeps, max(few, 1.0), rng)


@kernel
def _load(bundle: _Bundle, lane: int, rng: np.ndarray) -> None:
    n, shift = len(bundle.received) // _LANES, np.uint64(8 * lane)
    field = random_field(random_edges(n, len(bundle.warning) // 2, rng), n, rng)
    for k, warning in enumerate(field.warning):
        bundle.ends[k, lane] = field.ends[k] + lane * n
        bundle.warning[k] = (
            bundle.warning[k] & ~(np.uint64(1) << shift) | np.uint64(warning) << shift
        )
    for v in range(n):
        bundle.received[lane * n + v] = field.received[v]


@helper
def _update(bundle: _Bundle, message: np.uint64) -> np.uint64:
    """Eq. 10 in each lane. Returns a 1 in the byte of each lane that changed."""
    reverse, received = message ^ np.uint64(1), np.uint64(0)
    for lane in range(_LANES):
        received |= np.uint64(bundle.received[bundle.ends[message, lane]]) << np.uint64(8 * lane)
    from_others = received - bundle.warning[reverse]
    new = ~(from_others + _LOW_BITS) >> np.uint64(7) & _ONES  # 1 in each byte that is zero
    old, bundle.warning[message] = bundle.warning[message], new
    rise = (new + (_ONES << np.uint64(7)) - old) ^ (_ONES << np.uint64(7))  # new - old, bytewise
    for lane in range(_LANES):
        bundle.received[bundle.ends[reverse, lane]] += np.uint8(rise >> np.uint64(8 * lane))
    return new ^ old


@kernel
def _run(bundle: _Bundle, samples: int, max_sweeps: int, few: float, rng: np.ndarray) -> np.ndarray:
    """A lane whose graph is done takes the next one. Every graph begun is followed to its end."""
    order = np.arange(len(bundle.warning)).astype(np.uint32)
    batch, found = np.empty_like(order), np.zeros(samples, np.int64)
    sample, sweeps, begun = np.full(_LANES, -1), np.zeros(_LANES, np.int64), 0
    for lane in range(_LANES):
        _load(bundle, lane, rng)
        if begun < samples:
            sample[lane], begun = begun, begun + 1
    while sample.max() >= 0:
        draw_batch(order, len(order), batch, rng)
        bundle.changes[:] = 0
        for start in range(0, len(batch), 255):  # as many as a byte can count
            counts = np.uint64(0)
            for message in batch[start : start + 255]:
                counts += _update(bundle, np.uint64(message))
            for lane in range(_LANES):
                bundle.changes[lane] += np.uint8(counts >> np.uint64(8 * lane))
        for lane in range(_LANES):
            sweeps[lane] += 1
            converged = bundle.changes[lane] < few
            if sample[lane] >= 0 and (converged or sweeps[lane] == max_sweeps):
                found[sample[lane]], sample[lane] = sweeps[lane] * converged, -1
                if begun < samples:
                    _load(bundle, lane, rng)
                    sample[lane], sweeps[lane], begun = begun, 0, begun + 1
    return found
