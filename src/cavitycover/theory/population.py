"""Population dynamics for Eq. 53, measuring Eqs. 59 and 61.

The atoms at pi = 0 and 1 are known from Eq. 66, so the population holds only the surveys in
between (Eq. 76). Members are stored as q = 1 - pi.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from cavitycover.base.seeds import generator, stream
from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.random import below
from cavitycover.theory.closed_forms import atom_relaxation_time, atoms

BLOCKS = 20
_BURN_IN = 30
_BINS = 2**14
# Along Re s = 1/2, the trapezoid rule with this step and reach is exact to rounding.
_CONTOUR = 0.5 + 1j * np.arange(0.04, 12, 0.08)
_BATCH, _FEWEST_BATCHES = 1000, 50
_LONGEST_TAU, _MIN_MEMBERS = 40.0, 1000


class Estimate(NamedTuple):
    value: float
    error: float


class Measurement(NamedTuple):
    y: float
    x: Estimate
    complexity: Estimate


class _Batches(NamedTuple):
    """Consecutive stretches of the population, each renewed in one go."""

    with_more_than: np.ndarray  # [batch, j]: how many of its offspring have more than j parents
    places: np.ndarray  # where each offspring goes: a random place within its batch


class Population:
    """A population for one c > e. It is kept from one y to the next, as a warm start.

    Near e the dynamics slow down (Eq. 73), and runs are lengthened to match. Below c = 2.785
    the population shrinks by as much as they lengthen further, to bound the cost.
    """

    def __init__(self, c: float, size: int, seed: int) -> None:
        self.c, self.atoms = c, atoms(c)
        self._tau = atom_relaxation_time(c)
        size = min(size, max(round(size * _LONGEST_TAU / self._tau), _MIN_MEMBERS))
        random = generator(seed, "members")
        self.members = random.uniform(size=size)
        self.parents = _poisson_list(c * self.atoms.p3, size)
        self._batches = _deal(self.parents, random)
        self._rng = stream(seed, "population")

    def equilibrate(self, y: float) -> None:
        self._run(y, max(_BURN_IN, 7 * self._tau))

    def measure(self, y: float, sweeps: int) -> Measurement:
        """Errors come from the scatter of `BLOCKS` consecutive block averages."""
        samples = np.transpose([self._densities(y, block) for block in self._blocks(y, sweeps)])
        errors = samples.std(axis=1, ddof=1) / math.sqrt(samples.shape[1])
        return Measurement(y, *map(Estimate, samples.mean(axis=1).tolist(), errors.tolist()))

    def potential(self, y: float, sweeps: int) -> Estimate:
        """phi of Eq. 49, for y > 0, with a jackknife over the blocks.

        Its site and link terms are both taken exactly from one histogram. Their difference is
        stationary at the fixed point, so the population's noise enters only in second order.
        """
        masses = np.array([self._mass(block) for block in self._blocks(y, sweeps)])
        count, pi, gain = len(masses), np.linspace(0, 1, _BINS + 1), -math.expm1(-y)
        masses = np.vstack([masses.mean(axis=0), (masses.sum(axis=0) - masses) / (count - 1)])
        # ln(1 + z) is a contour integral over z^s, and <prod q^s> = exp(c (<q^s> - 1)).
        exponents = self.c * ((masses @ _powers_less_one().view(float)).view(complex))
        terms = np.exp(exponents + _CONTOUR * math.log(math.expm1(y))) / (
            _CONTOUR * np.sin(np.pi * _CONTOUR)
        )
        site = terms.real.sum(axis=1) * (_CONTOUR[1] - _CONTOUR[0]).imag
        powers = np.arange(1, int(30 * math.exp(y)) + 1)
        link = [-(gain**powers / powers) @ _moments(mass, pi, len(powers)) ** 2 for mass in masses]
        whole, *without_one = 1 - (site - self.c / 2 * np.array(link)) / y
        bias = (count - 1) * (np.mean(without_one) - whole)
        scatter = np.std(without_one) * math.sqrt(count - 1)
        return Estimate(float(whole - bias), math.hypot(scatter, bias))

    def _blocks(self, y: float, sweeps: int) -> list[np.ndarray]:
        """A block lasts at least five relaxation times, so a short run has fewer blocks."""
        self.equilibrate(y)
        blocks = min(BLOCKS, max(sweeps // 20, 5))
        return [self._run(y, max(sweeps / blocks, 5 * self._tau)) for _ in range(blocks)]

    def _run(self, y: float, sweeps: float) -> np.ndarray:
        """The histogram of pi over that many sweeps."""
        # The dynamics is chaotic, so the last digit of exp, which varies by processor, must go.
        histogram, a = np.zeros(_BINS + 2), float(f"{math.exp(-y):.11e}")
        for _ in range(math.ceil(sweeps)):
            _sweep(self.members, self._batches, a, self._rng, histogram)
        return histogram[:-1] / histogram.sum()

    def _mass(self, histogram: np.ndarray) -> np.ndarray:
        mass = self.atoms.p3 * histogram
        mass[-1] += self.atoms.p2
        return mass

    def _densities(self, y: float, histogram: np.ndarray) -> tuple[float, float]:
        """Eqs. 59 and 61. Their double integrals are power series in the moments of pi."""
        a, gain = math.exp(-y), -math.expm1(-y)
        mass, pi = self._mass(histogram), np.linspace(0, 1, _BINS + 1)
        squares = _moments(mass, pi, int(22 / a)) ** 2
        powers = np.arange(1, len(squares) + 1)
        x = 1 - (mass * pi).sum() - self.c / 2 * a * (gain ** (powers - 1) * squares).sum()
        site = -y - (mass * np.log1p(-gain * pi)).sum()  # the normalisation is a / (1 - gain pi)
        link = -(gain**powers / powers * squares).sum()
        return x, y * x + site - self.c / 2 * link


@cache
def _powers_less_one() -> np.ndarray:
    """q^s - 1 for each bin and each s on the contour."""
    powers = np.exp(np.log(np.linspace(1, 0, _BINS + 1)[:-1, None]) * _CONTOUR)
    return np.vstack([powers, np.zeros(len(_CONTOUR))]) - 1


def _poisson_list(rate: float, size: int) -> np.ndarray:
    """The quantiles of a Poisson law without its zero, which leaves no noise in the degrees."""
    counts = np.arange(1, int(rate + 9 * math.sqrt(rate) + 14))
    logs = counts * math.log(rate) - gammaln(counts + 1)
    cumulative = np.cumsum(np.exp(logs - logs.max()))
    return counts[np.searchsorted(cumulative, (np.arange(size) + 0.5) / size * cumulative[-1])]


def _deal(parents: np.ndarray, random: np.random.Generator) -> _Batches:
    """Deal the sorted degrees round like cards, so that each batch is a fair sample."""
    count = min(max(len(parents) // _BATCH, _FEWEST_BATCHES), len(parents))
    hands, levels = [parents[first::count] for first in range(count)], np.arange(parents[-1])
    with_more_than = [len(hand) - np.searchsorted(hand, levels, "right") for hand in hands]
    places = np.concatenate([random.permutation(len(hand)) for hand in hands])
    return _Batches(np.array(with_more_than), places.astype(np.uint16))


@helper
def _offspring(product: float, a: float) -> float:
    """Eq. 50 for q, from the product of the parents' q."""
    return a * (1 - product) / (a + (1 - a) * product)


@helper
def _multiply(products: np.ndarray, factors: np.ndarray) -> None:
    for k in range(min(len(products), len(factors))):
        products[k] *= factors[k]


@kernel
def _sweep(
    members: np.ndarray, batches: _Batches, a: float, rng: np.ndarray, histogram: np.ndarray
) -> None:
    """Replace the members in place, batch by batch; all at once can oscillate.

    The j-th parents of a batch are neighbours in memory, from a random start. Each offspring
    still has independent, uniformly drawn parents, at a tenth of the cost of scattered reads.
    """
    size, done = len(members), 0
    for wanted in batches.with_more_than:
        products = np.ones(wanted[0])
        for count in wanted:
            if count > 0:
                start = below(rng, size)
                _multiply(products[:count], members[start:])
                _multiply(products[size - start : count], members)
        for k in range(len(products)):
            products[k] = _offspring(products[k], a)
        batch, places = members[done:], batches.places[done:]
        for k, q in enumerate(products):
            batch[places[k]] = q
        for q in batch[: len(products)]:
            place = (1 - q) * _BINS
            cell = np.uint32(place)
            histogram[cell] += 1 - (place - cell)
            histogram[cell + np.uint32(1)] += place - cell
        done += len(products)


@kernel
def replace_at_random(
    members: np.ndarray, parents: np.ndarray, y: float, steps: int, rng: np.ndarray
) -> None:
    """Eq. 74: the dynamics whose rates Sec. VI D computes. Time advances by steps / size."""
    a, size = np.exp(-y), len(members)
    for _ in range(steps):
        product = 1.0
        for _ in range(parents[below(rng, size)]):
            product *= members[below(rng, size)]
        members[below(rng, size)] = _offspring(product, a)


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
