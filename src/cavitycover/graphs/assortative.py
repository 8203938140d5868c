"""Simple random graphs in which neighbours tend to have the same degree.

Each stub goes to the pool of its own degree with the chance r, and otherwise to a common pool.
Stubs are paired, and loops and repeats are switched away, within each pool. A rare degree has too
few vertices for that, and passes the stubs that it cannot pair on to the common pool.
"""

import math

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import below
from cavitycover.graphs.configuration import MAX_FAILED_SWITCHES, Stubs, edges_between, try_switch
from cavitycover.graphs.graph import Graph, build_graph

_TRIES_IN_OWN_POOL = 300  # for one edge; they fill a pool to nine tenths of a clique
# The stubs that are passed on lower the assortativity. It may fall short by this share of r, plus
# this many times 1 / sqrt(M), which is how much it scatters anyway.
_ALLOWED_SHARE = 0.05
_ALLOWED_SCATTERS = 3
_SHORTFALL_WORTH_A_NOTE = 0.01


def assortative_graph(
    degrees: np.ndarray, r: float, random: np.random.Generator, rng: np.ndarray
) -> Graph:
    """Return a random graph with the assortativity r, in which vertex v has degrees[v].

    `random` fills and shuffles the pools, and the kernels draw their switches from `rng`.
    """
    stubs = Stubs.unpaired(degrees)
    own_counts = random.binomial(degrees, r)
    for pool in _own_pools(stubs, degrees, own_counts):
        _pair_within(stubs, random.permutation(pool), pool, _TRIES_IN_OWN_POOL, rng)

    common = _unpaired(stubs)
    paired_counts = degrees - np.bincount(stubs.owner[common], minlength=len(degrees))
    notes = _check_shortfall(degrees, own_counts - paired_counts, r)
    _pair_within(stubs, random.permutation(common), common, MAX_FAILED_SWITCHES, rng)
    # At large r the common pool is small, and its last few stubs must switch with any edge.
    every_stub = np.arange(len(stubs.owner))
    _pair_within(stubs, random.permutation(_unpaired(stubs)), every_stub, MAX_FAILED_SWITCHES, rng)
    if len(_unpaired(stubs)):
        raise InputError(
            f"these degrees are too high for {len(degrees):,} vertices to be joined with the "
            f"assortativity {r:g} and no repeated edges"
        )
    return build_graph(stubs.edges(), len(degrees), notes=notes)


def _own_pools(stubs: Stubs, degrees: np.ndarray, own_counts: np.ndarray) -> list[np.ndarray]:
    """Return each degree's pool. No vertex gives more stubs than there are others of its degree."""
    others = np.bincount(degrees)[degrees] - 1
    place_at_owner = np.arange(len(stubs.owner)) - stubs.offsets[stubs.owner]
    own = np.flatnonzero(place_at_owner < np.minimum(own_counts, others)[stubs.owner])
    by_degree = own[np.argsort(degrees[stubs.owner[own]], kind="stable")]
    borders = np.flatnonzero(np.diff(degrees[stubs.owner[by_degree]])) + 1
    return np.split(by_degree, borders)


def _pair_within(
    stubs: Stubs, order: np.ndarray, pool: np.ndarray, tries: int, rng: np.ndarray
) -> None:
    """Pair stubs in that order, and mend their edges within the pool. An odd one stays unpaired."""
    even = order[len(order) % 2 :]
    stubs.pair(even)
    _mend_or_cut(stubs, even, pool, tries, rng)


@kernel
def _mend_or_cut(
    stubs: Stubs, suspects: np.ndarray, pool: np.ndarray, tries: int, rng: np.ndarray
) -> None:
    """Switch each loop or repeat with an edge of the pool. If all tries fail, unpair its stubs."""
    partner = stubs.partner
    for stub in suspects:
        u, v = stubs.owner[stub], stubs.owner[partner[stub]]
        if partner[stub] == stub or (u != v and edges_between(stubs, u, v) == 1):
            continue
        for _ in range(tries):
            other = pool[below(rng, len(pool))]
            if partner[other] != other and try_switch(stubs, stub, other):
                break
        else:
            partner[partner[stub]] = partner[stub]
            partner[stub] = stub


def _unpaired(stubs: Stubs) -> np.ndarray:
    return np.flatnonzero(stubs.partner == np.arange(len(stubs.partner)))


def _check_shortfall(degrees: np.ndarray, passed_on: np.ndarray, r: float) -> list[str]:
    """Refuse if the stubs that were passed on cost too much of r. Return a note if they cost some.

    A stub's part in Pearson's coefficient is the square of its degree's distance from the mean.
    """
    if len(np.unique(degrees[degrees > 0])) < 2:  # there is nothing to correlate
        return []
    squares = (degrees - np.average(degrees, weights=degrees)) ** 2
    losses = np.bincount(degrees, passed_on * squares) / (degrees @ squares)
    shortfall = losses.sum()
    worst = int(losses.argmax())
    cause = (
        f"there are too few vertices of the rare degrees, such as "
        f"{np.count_nonzero(degrees == worst):,} of degree {worst:,}"
    )
    reached = f"only about {max(r - shortfall, 0):.2f}"
    if shortfall > _ALLOWED_SHARE * r + _ALLOWED_SCATTERS / math.sqrt(degrees.sum() / 2):
        raise InputError(
            f"the assortativity {r:g} cannot be drawn, but {reached}: {cause}. A degree d needs "
            "many more than r d vertices, so take more vertices, a shorter tail or a smaller r"
        )
    if shortfall > _SHORTFALL_WORTH_A_NOTE:
        return [f"the assortativity is {reached}: {cause}"]
    return []
