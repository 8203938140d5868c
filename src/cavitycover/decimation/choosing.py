"""Choose the vertices that a step of decimation fixes (Sec. V A)."""

import math
from collections.abc import Callable

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.decimation.network import Network

RULES = (
    "cover",  # cover the vertices of largest pi^(1)
    "uncover",  # uncover those of largest pi^(0)
    "polarised",  # fix those whose pi^(1) + pi^(*) / 2 is furthest from one half, either way
)

# `_largest` guesses its threshold from a sample, in which about this many values are wanted. The
# guess is lowered by this many standard deviations. Both affect only its speed.
_WANTED_IN_SAMPLE = 100
_SAMPLE_MARGIN = 3
_LEAST_STRIDE = 7  # the sample takes at most one in so many values
_LEAST_DOUBT = 1e-35  # its inverse is still a float32


def choose(network: Network, rule: str, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the `count` vertices that the rule is surest of, in order, and which to cover.

    Late in a run only jokers are left, and they all tie. Several can be fixed at once with no loss
    if leaves are uncovered, or their neighbours covered. So the degree breaks ties.
    """
    if rule == "uncover":
        return _largest(network.leaning, count, network.degrees), np.zeros(count, bool)
    never, joker = network.marginals()
    certainties = _certainties(rule == "polarised", never, joker, network.leaning)
    if rule == "cover":
        chosen = _largest(certainties, count, lambda places: -network.degrees(places))
        return chosen, np.ones(count, bool)
    chosen = _largest(certainties, count, network.degrees)
    return chosen, never[chosen] + joker[chosen] / 2 < 0.5


def _largest(
    values: np.ndarray, count: int, ranks_at: Callable[[np.ndarray], np.ndarray]
) -> np.ndarray:
    """Return the places of the `count` largest values, which must be positive, from the top.

    Those that are equal in single precision are ordered by the small integers `ranks_at(places)`.
    """
    # A sample's threshold leaves few candidates, at a fraction of the cost of a partition of all.
    stride = max(count // _WANTED_IN_SAMPLE, _LEAST_STRIDE) | 1  # odd, so that it meets every lane
    wanted = 1 + count / stride
    candidates = _at_the_top(values, values[::stride], wanted + _SAMPLE_MARGIN * math.sqrt(wanted))
    if len(candidates) < count:
        candidates = _at_the_top(values, values, count)
    place_bits = len(values).bit_length()
    keys = _sorting_keys(values, candidates, ranks_at(candidates), place_bits)
    keys.sort()
    return keys[:count] % 2**place_bits


def _at_the_top(values: np.ndarray, sample: np.ndarray, rank: float) -> np.ndarray:
    """Return the places of the positive values that reach the sample's value of that rank."""
    place = max(len(sample) - int(rank), 0)
    threshold = np.partition(sample, place)[place]
    return (values >= threshold if threshold else values).nonzero()[0]


@kernel
def _sorting_keys(
    values: np.ndarray, places: np.ndarray, ranks: np.ndarray, place_bits: int
) -> np.ndarray:
    """Return integers that sort by falling value, then by rank, and then by place.

    The value has their high half. NumPy sorts these ten times as fast as it makes a stable sort.
    """
    largest_rank = (1 << (31 - place_bits)) - 1
    keys = np.empty(len(places), np.int64)
    for k, place in enumerate(places):
        bits = np.float32(values[place]).view(np.int32)  # they rise with a positive number
        rank = max(-largest_rank, min(ranks[k], largest_rank))
        keys[k] = (-np.int64(bits) << 32) + (rank << place_bits) + place
    return keys


@kernel
def _certainties(
    is_polarised: bool, never: np.ndarray, joker: np.ndarray, leaning: np.ndarray
) -> np.ndarray:
    """Return, for each vertex, the inverse of the chance that the rule would fix it wrongly.

    Unlike the rule's own score, that still ranks the vertices whose score rounds to 1.
    """
    certainties = np.empty_like(never)
    for v in range(len(never)):
        chance_uncovered = never[v] + joker[v] / 2
        doubt = min(chance_uncovered, 1 - chance_uncovered) if is_polarised else never[v] + joker[v]
        certainties[v] = 1 / max(doubt, _LEAST_DOUBT) if leaning[v] else 0.0
    return certainties
