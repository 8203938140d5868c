"""What a population's histogram of surveys says about the covers (Eqs. 49, 59 and 61).

A `mass` is such a histogram, on BINS + 1 evenly spaced values of pi from 0 to 1. It includes the
atom at pi = 1. The atom at pi = 0 adds nothing to any of these sums, and is left out.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.lanes import WIDTH, fill, load, store, total
from cavitycover.theory.histogram import BINS

_PI = np.linspace(0, 1, BINS + 1)

# Along Re s = 1/2, the trapezoid rule with this step and reach is exact to rounding.
_CONTOUR = 0.5 + 1j * np.arange(0.04, 12, 0.08)
# A series in (1 - a)^k falls by a factor e every 1 / a terms. It is summed over this many such
# lengths, which is more for the potential, whose differences must be resolved.
_LENGTHS_FOR_DENSITIES = 22
_LENGTHS_FOR_POTENTIAL = 30
_NEGLIGIBLE_TERM = 1e-30


class Estimate(NamedTuple):
    """A measured value, and its standard error."""

    value: float
    error: float


def densities(mass: np.ndarray, c: float, y: float) -> tuple[float, float]:
    """Return x by Eq. 59, and the complexity by Eq. 61.

    Their double integrals over two surveys are power series in the squared moments of pi.
    """
    a = math.exp(-y)
    one_less_a = -math.expm1(-y)
    squares = _moments(mass, _PI, int(_LENGTHS_FOR_DENSITIES / a)) ** 2
    powers = np.arange(1, len(squares) + 1)
    x = 1 - (mass * _PI).sum() - c / 2 * a * (one_less_a ** (powers - 1) * squares).sum()
    # A vertex with the survey pi has the norm a / (1 - (1 - a) pi).
    site = -y - (mass * np.log1p(-one_less_a * _PI)).sum()
    link = -(one_less_a**powers / powers * squares).sum()
    return x, y * x + site - c / 2 * link


def potential(masses: np.ndarray, c: float, y: float) -> Estimate:
    """Return phi of Eq. 49, for y > 0, from the mean of several masses, by the jackknife.

    Its site and link terms are both taken exactly from one mass. Their difference is stationary at
    the fixed point, so the population's noise enters only in second order.
    """
    count = len(masses)
    means_without_one = (masses.sum(axis=0) - masses) / (count - 1)
    means = np.vstack([masses.mean(axis=0), means_without_one])
    of_all, *without_one = 1 - (_site_terms(means, c, y) - c / 2 * _link_terms(means, y)) / y
    bias = (count - 1) * (np.mean(without_one) - of_all)
    scatter = np.std(without_one) * math.sqrt(count - 1)
    return Estimate(float(of_all - bias), math.hypot(scatter, bias))


def _site_terms(masses: np.ndarray, c: float, y: float) -> np.ndarray:
    """Return <ln(1 + (e^y - 1) T)> for each mass, with T the product of a vertex's incoming q.

    ln(1 + z) is a contour integral over z^s, and for Poisson degrees <T^s> = exp(c (<q^s> - 1)).
    """
    # Complex numbers go as pairs of floats, so that the masses need not be made complex.
    log_moments = c * (masses @ _powers_of_q_less_one().view(float)).view(complex)
    numerators = np.exp(log_moments + _CONTOUR * math.log(math.expm1(y)))
    integrands = numerators / (_CONTOUR * np.sin(np.pi * _CONTOUR))
    return integrands.real.sum(axis=1) * (_CONTOUR[1] - _CONTOUR[0]).imag


def _link_terms(masses: np.ndarray, y: float) -> np.ndarray:
    """Return <ln(1 - (1 - a) pi pi')> for each mass, as a power series."""
    one_less_a = -math.expm1(-y)
    powers = np.arange(1, int(_LENGTHS_FOR_POTENTIAL * math.exp(y)) + 1)
    factors = -(one_less_a**powers / powers)
    return np.array([factors @ _moments(mass, _PI, len(powers)) ** 2 for mass in masses])


@cache
def _powers_of_q_less_one() -> np.ndarray:
    """Return q^s - 1, with a row for each bin and a column for each s on the contour."""
    q = np.linspace(1, 0, BINS + 1)
    powers = np.exp(np.log(q[:-1, None]) * _CONTOUR)
    at_zero = np.zeros(len(_CONTOUR))
    return np.vstack([powers, at_zero]) - 1


@kernel
def _moments(mass: np.ndarray, pi: np.ndarray, count: int) -> np.ndarray:
    """Return <pi>, <pi^2>, and so on. The low bins soon add nothing, and are then skipped."""
    moments = np.full(count, mass[BINS])  # the last bin has pi = 1
    terms = mass.copy()
    first_bin = 0
    for power in range(count):
        while first_bin < BINS and total(load(terms, first_bin)) < _NEGLIGIBLE_TERM:
            first_bin += WIDTH
        sums = fill(terms, 0.0)
        for k in range(first_bin, BINS, WIDTH):
            store(terms, k, load(terms, k) * load(pi, k))
            sums = sums + load(terms, k)
        moments[power] += total(sums)
    return moments
