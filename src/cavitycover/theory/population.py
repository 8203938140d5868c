"""Population dynamics for Eq. 53: many surveys stand for their law, and breed by Eq. 50.

The atoms at pi = 0 and 1 are known from Eq. 66, so the population holds only the surveys in
between (Eq. 76). Members are stored as q = 1 - pi.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from cavitycover.base.seeds import generator, stream
from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.lanes import WIDTH, load, store
from cavitycover.compiled.prefetch import prefetch
from cavitycover.compiled.random import below
from cavitycover.theory import observables
from cavitycover.theory.closed_forms import atom_relaxation_time, atoms
from cavitycover.theory.histogram import BINS, count_in
from cavitycover.theory.observables import Estimate

# Before measuring, run for this many sweeps, or for this many relaxation times if that is longer.
_BURN_IN_SWEEPS = 30
_BURN_IN_TAUS = 7
# Errors come from the scatter of blocks of sweeps. A block must outlast the population's memory.
_FEWEST_BLOCKS = 5
_MOST_BLOCKS = 20
_BLOCK_SWEEPS = 20
_BLOCK_TAUS = 5
# Beyond this relaxation time, as below c = 2.785, the population shrinks to bound the cost.
_LONGEST_TAU = 40.0
_FEWEST_MEMBERS = 1000
# A batch is renewed at once. It must be a small part of all, or the population can oscillate.
_BATCH_MEMBERS = 1000
_FEWEST_BATCHES = 50
# A Poisson law is cut off this many standard deviations, and this many terms, above its mean.
_POISSON_DEVIATIONS = 9
_POISSON_EXTRA_TERMS = 14


class Measurement(NamedTuple):
    """The cover density and the complexity at one y."""

    y: float
    x: Estimate
    complexity: Estimate


class _Batches(NamedTuple):
    """Consecutive stretches of the population, each renewed in one go."""

    with_more_than: np.ndarray  # [batch, j]: how many of its offspring have more than j parents
    places: np.ndarray  # where each offspring goes: a random place within its batch


class Population:
    """A population for one c > e. It is kept from one y to the next, as a warm start.

    Near e the dynamics slow down (Eq. 73), and runs are lengthened to match.

    Attributes
    ----------
    members : array
        q for each member.
    parents : array
        The numbers of parents that one sweep's offspring have, in rising order.
    """

    def __init__(self, c: float, size: int, seed: int) -> None:
        self.c = c
        self._atoms = atoms(c)
        self._tau = atom_relaxation_time(c)
        size = min(size, max(round(size * _LONGEST_TAU / self._tau), _FEWEST_MEMBERS))
        random = generator(seed, "members")
        self.members = random.uniform(size=size)
        self.parents = _poisson_quantiles(c * self._atoms.p3, size)
        self._batches = _deal(self.parents, random)
        self._rng = stream(seed, "population")

    def equilibrate(self, y: float) -> None:
        """Run until the members follow the stationary law at this y."""
        for _ in range(math.ceil(max(_BURN_IN_SWEEPS, _BURN_IN_TAUS * self._tau))):
            self._renew(y)

    def measure(self, y: float, sweeps: int) -> Measurement:
        """Equilibrate, and then measure Eqs. 59 and 61 over at least that many sweeps."""
        masses = self._run_blocks(y, sweeps)
        samples = np.transpose([observables.densities(mass, self.c, y) for mass in masses])
        errors = samples.std(axis=1, ddof=1) / math.sqrt(len(masses))
        x, complexity = map(Estimate, samples.mean(axis=1).tolist(), errors.tolist())
        return Measurement(y, x, complexity)

    def potential(self, y: float, sweeps: int) -> Estimate:
        """Equilibrate, and then measure phi of Eq. 49 over at least that many sweeps."""
        return observables.potential(self._run_blocks(y, sweeps), self.c, y)

    def _run_blocks(self, y: float, sweeps: int) -> np.ndarray:
        """Equilibrate, run several blocks, and return each one's mass for `observables`."""
        self.equilibrate(y)
        n_blocks = min(_MOST_BLOCKS, max(sweeps // _BLOCK_SWEEPS, _FEWEST_BLOCKS))
        sweeps_each = max(sweeps / n_blocks, _BLOCK_TAUS * self._tau)
        masses = self._atoms.p3 * np.array([self._run(y, sweeps_each) for _ in range(n_blocks)])
        masses[:, -1] += self._atoms.p2
        return masses

    def _run(self, y: float, sweeps: float) -> np.ndarray:
        """Make that many sweeps, and return the histogram of pi over all of them."""
        histogram = np.zeros(BINS + 1)
        for _ in range(math.ceil(sweeps)):
            self._renew(y)
            count_in(histogram, self.members)
        return histogram / histogram.sum()

    def _renew(self, y: float) -> None:
        """Make one sweep."""
        # The dynamics is chaotic, so the last digit of exp, which varies by processor, must go.
        a = float(f"{math.exp(-y):.11e}")
        _sweep(self.members, self._batches, a, self._rng)


def _poisson_quantiles(mean: float, size: int) -> np.ndarray:
    """Return evenly spaced quantiles of a Poisson law without its zero. They have no noise."""
    counts = np.arange(1, int(mean + _POISSON_DEVIATIONS * math.sqrt(mean) + _POISSON_EXTRA_TERMS))
    logs = counts * math.log(mean) - gammaln(counts + 1)
    cumulative = np.cumsum(np.exp(logs - logs.max()))
    levels = (np.arange(size) + 0.5) / size * cumulative[-1]
    return counts[np.searchsorted(cumulative, levels)]


def _deal(parents: np.ndarray, random: np.random.Generator) -> _Batches:
    """Deal the sorted numbers of parents round like cards, so that each batch is a fair sample."""
    n_batches = min(max(len(parents) // _BATCH_MEMBERS, _FEWEST_BATCHES), len(parents))
    hands = [parents[first::n_batches] for first in range(n_batches)]
    levels = np.arange(parents[-1])
    with_more_than = [len(hand) - np.searchsorted(hand, levels, "right") for hand in hands]
    places = np.concatenate([random.permutation(len(hand)) for hand in hands])
    return _Batches(np.array(with_more_than), places.astype(np.uint16))


@helper
def _offspring(product: float, a: float) -> float:
    """Return q by Eq. 50, from the product of the parents' q."""
    return a * (1 - product) / (a + (1 - a) * product)


@helper
def _multiply(
    products: np.ndarray, count: int, members: np.ndarray, start: int, next_start: int
) -> None:
    """Multiply the first `count` products by the members from `start` on, wrapping around.

    Meanwhile the members from `next_start` on are fetched, since memory is what a sweep waits for.
    """
    before_the_end = min(count, len(members) - start)
    in_vectors = before_the_end - before_the_end % WIDTH
    for k in range(0, in_vectors, WIDTH):
        prefetch(members, next_start + k)
        prefetch(members, next_start + k + WIDTH // 2)  # a vector spans two cache lines
        store(products, k, load(products, k) * load(members, start + k))
    for k in range(in_vectors, before_the_end):
        products[np.uint64(k)] *= members[np.uint64(start + k)]
    for k in range(before_the_end, count):
        products[np.uint64(k)] *= members[np.uint64(k - before_the_end)]


@kernel
def _sweep(members: np.ndarray, batches: _Batches, a: float, rng: np.ndarray) -> None:
    """Replace every member once, batch by batch.

    The j-th parents of a batch are neighbours in memory, from a random start. Each offspring
    still has independent, uniformly drawn parents, at a tenth of the cost of scattered reads.
    """
    starts = np.zeros(batches.with_more_than.shape[1] + 1, np.int64)
    done = 0
    for with_more_than in batches.with_more_than:
        for j, count in enumerate(with_more_than):
            starts[j] = below(rng, len(members)) if count > 0 else 0
        products = np.ones(with_more_than[0])  # every offspring has a parent
        for j, count in enumerate(with_more_than):
            _multiply(products, count, members, starts[j], starts[j + 1])
        offspring = products
        for k in range(len(products)):
            offspring[k] = _offspring(products[k], a)

        batch = members[done : done + len(offspring)]
        places = batches.places[done:]
        for k, q in enumerate(offspring):
            batch[places[k]] = q
        done += len(offspring)


@kernel
def replace_at_random(
    members: np.ndarray, parents: np.ndarray, y: float, steps: int, rng: np.ndarray
) -> None:
    """Replace that many random members, one at a time (Eq. 74).

    This is the dynamics whose rates Sec. VI D computes. Time advances by steps / size.
    """
    a = np.exp(-y)
    size = len(members)
    for _ in range(steps):
        product = 1.0
        for _ in range(parents[below(rng, size)]):
            product *= members[below(rng, size)]
        members[below(rng, size)] = _offspring(product, a)
