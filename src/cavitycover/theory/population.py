"""Population dynamics for Eq. 53, measuring Eqs. 59 and 61.

The atoms at pi = 0 and 1 are known from Eq. 66, so the population holds only the surveys in
between (Eq. 76). Members are stored as q = 1 - pi.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.random import STRIDE, below, scale, scramble
from cavitycover.seeds import generator, stream
from cavitycover.theory.closed_forms import atom_relaxation_time, atoms

BLOCKS = 20
_BURN_IN = 30
_BINS = 2**14
_MAX_SLOWDOWN, _MIN_MEMBERS = 10.0, 1000


class Estimate(NamedTuple):
    value: float
    error: float


class Measurement(NamedTuple):
    y: float
    x: Estimate
    complexity: Estimate
    potential: Estimate  # phi of Eq. 49; undefined at y = 0


class Population:
    """A population for one c > e. It is kept from one y to the next, as a warm start.

    Near e the dynamics slow down (Eq. 73), and every run is lengthened to match. Beyond a
    factor of ten, below c = 2.785, the population shrinks by as much, to bound the cost.
    """

    def __init__(self, c: float, size: int, seed: int) -> None:
        self.c, self.atoms = c, atoms(c)
        self._slowdown = max(1.0, atom_relaxation_time(c) / 4)
        shrunk = round(size * _MAX_SLOWDOWN / self._slowdown)
        size = min(size, max(shrunk, _MIN_MEMBERS))
        self.members = generator(seed, "members").uniform(size=size)
        self.parents = _poisson_list(c * self.atoms.p3, size)
        self._rng = stream(seed, "population")

    def equilibrate(self, y: float) -> None:
        self._run(y, _BURN_IN)

    def measure(self, y: float, sweeps: int) -> Measurement:
        """Errors come from the scatter of `BLOCKS` consecutive block averages.

        A block lasts several relaxation times; a short run has fewer blocks for that reason.
        """
        self.equilibrate(y)
        blocks = min(BLOCKS, max(sweeps // 10, 4))
        samples = [self._densities(y, self._run(y, sweeps / blocks)) for _ in range(blocks)]
        x, complexity = np.transpose(samples)
        potential = x - complexity / y if y else np.full(blocks, np.nan)
        means = (
            Estimate(float(series.mean()), float(series.std(ddof=1)) / math.sqrt(blocks))
            for series in (x, complexity, potential)
        )
        return Measurement(y, *means)

    def _run(self, y: float, sweeps: float) -> np.ndarray:
        """The histogram of pi over that many sweeps."""
        histogram = np.zeros(_BINS + 2)
        for _ in range(math.ceil(sweeps * self._slowdown)):
            _sweep(self.members, self.parents, y, self._rng, histogram)
        return histogram[:-1] / histogram.sum()

    def _densities(self, y: float, histogram: np.ndarray) -> tuple[float, float]:
        """Eqs. 59 and 61. Their double integrals are power series in the moments of pi."""
        a, gain = math.exp(-y), -math.expm1(-y)
        mass = self.atoms.p3 * histogram
        mass[-1] += self.atoms.p2
        pi = np.linspace(0, 1, _BINS + 1)
        squares = _moments(mass, pi, int(22 / a)) ** 2
        powers = np.arange(1, len(squares) + 1)
        x = 1 - (mass * pi).sum() - self.c / 2 * a * (gain ** (powers - 1) * squares).sum()
        site = -y - (mass * np.log1p(-gain * pi)).sum()  # the normalisation is a / (1 - gain pi)
        link = -(gain**powers / powers * squares).sum()
        return x, y * x + site - self.c / 2 * link


def _poisson_list(rate: float, size: int) -> np.ndarray:
    """The quantiles of a Poisson law without its zero, which leaves no noise in the degrees.

    They are dealt into a thousand ascending runs: each is a fair sample, and within one the
    processor can predict the loop over the parents.
    """
    counts = np.arange(1, int(rate + 9 * math.sqrt(rate) + 14))
    logs = counts * math.log(rate) - gammaln(counts + 1)
    cumulative = np.cumsum(np.exp(logs - logs.max()))
    quantiles = counts[np.searchsorted(cumulative, (np.arange(size) + 0.5) / size * cumulative[-1])]
    return quantiles[np.argsort(np.arange(size) % 1000, kind="stable")].astype(np.uint32)


@helper
def _offspring(
    members: np.ndarray, parents: int, a: float, counter: np.uint64
) -> tuple[float, np.uint64]:
    """Eq. 50, for parents drawn at random. Returns q and the advanced random counter."""
    product, size = 1.0, len(members)
    for left in range(np.int64(parents), 0, -2):
        counter += STRIDE
        bits = scramble(counter)
        product *= members[scale(bits, size)]
        if left > 1:
            product *= members[scale(bits >> np.uint64(32), size)]
    return a * (1 - product) / (a + (1 - a) * product), counter


@kernel
def _sweep(
    members: np.ndarray, parents: np.ndarray, y: float, rng: np.ndarray, histogram: np.ndarray
) -> None:
    """Replace each member in place and in turn; all at once can oscillate."""
    a, counter = np.exp(-y), rng[0]
    for member in range(len(members)):
        members[member], counter = _offspring(members, parents[member], a, counter)
    rng[0] = counter
    for q in members:
        place = (1 - q) * _BINS
        cell = np.uint32(place)
        histogram[cell] += 1 - (place - cell)
        histogram[cell + np.uint32(1)] += place - cell


@kernel
def replace_at_random(
    members: np.ndarray, parents: np.ndarray, y: float, steps: int, rng: np.ndarray
) -> None:
    """Eq. 74: the dynamics whose rates Sec. VI D computes. Time advances by steps / size."""
    a, size = np.exp(-y), len(members)
    for _ in range(steps):
        count = parents[below(rng, size)]
        q, rng[0] = _offspring(members, count, a, rng[0])
        members[below(rng, size)] = q


@kernel
def _moments(mass: np.ndarray, pi: np.ndarray, count: int) -> np.ndarray:
    moments = np.zeros(count)
    terms, first = mass.copy(), 0
    for power in range(count):
        while first < len(pi) and terms[first] < 1e-30:
            first += 1
        for cell in range(first, len(pi)):
            terms[cell] *= pi[cell]
            moments[power] += terms[cell]
    return moments
