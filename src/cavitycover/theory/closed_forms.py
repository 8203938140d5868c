"""Results for infinite random graphs that need no iteration."""

import math
from typing import NamedTuple

import scipy  # loads scipy.optimize, which is slow, only when it is used
from scipy.special import lambertw, xlogy


def warning_fraction(c: float) -> float:
    """rho_1 = W(c) / c, Eq. 15."""
    return math.exp(-lambertw(c).real)


def state_fractions(c: float) -> tuple[float, float, float]:
    """The fractions of never covered, joker and always covered vertices, Eq. 18."""
    rho = warning_fraction(c)
    return rho, c * rho**2, 1 - rho - c * rho**2


def replica_symmetric_density(c: float) -> float:
    """x(c) of Eq. 19, exact for c <= e."""
    _, joker, always = state_fractions(c)
    return always + joker / 2


def bug_growth(c: float) -> float:
    """c rho_1, the mean number of bugs that one bug causes (Sec. IV C)."""
    return c * warning_fraction(c)


def parallel_relaxation_time(c: float) -> float:
    """Eq. 22."""
    return -1 / math.log(bug_growth(c))


def random_relaxation_time(c: float) -> float:
    """Eq. 28."""
    return 1 / (1 - bug_growth(c))


class Atoms(NamedTuple):
    """The weights in Eq. 62: of pi = 0, of pi = 1, and of everything in between."""

    p1: float
    p2: float
    p3: float


def atoms(c: float) -> Atoms:
    """The stable solution of Eq. 66."""
    if c <= math.e:
        return Atoms(1 - warning_fraction(c), warning_fraction(c), 0.0)
    # With r = ln((1 - p1) / p2) = c p3, Eq. 66 gives c p2 = r / (e^r - 1), and so
    # ln c = ln(c p2) + c p2 + r. This form has left out the unstable solution r = 0.

    def excess(r: float) -> float:
        rest = r / -math.expm1(-r)  # c (1 - p1)
        return math.log(rest) + rest - r - math.log(c)

    r = scipy.optimize.brentq(excess, 1e-9, 2 * c, xtol=1e-15) if excess(1e-9) < 0 else 1e-9
    rest = r / -math.expm1(-r)
    return Atoms(-math.expm1(r - rest), math.exp(-rest), r / c)


def atom_gain(c: float) -> float:
    """c sqrt((1 - p1) p2), the factor by which one iteration carries a change of the atoms."""
    _, p2, p3 = atoms(c)
    return c * math.sqrt((p2 + p3) * p2)


def atom_relaxation_time(c: float) -> float:
    """tau_12, Eq. 69."""
    gain = atom_gain(c)
    return 1 / (1 - gain) if gain < 1 else math.inf


def first_moment_bound(c: float) -> float:
    """Fig. 5's lower bound: below it, the expected number of covers vanishes."""
    return scipy.optimize.brentq(
        lambda x: xlogy(x, x) + xlogy(1 - x, 1 - x) + c / 2 * (1 - x) ** 2, 0, 1 - 1e-12
    )


def gazmuri_bound(c: float) -> float:
    """Fig. 5's upper bound."""
    return 1 - math.log(c) / c


def frieze_asymptote(c: float) -> float:
    return 1 - 2 / c * (math.log(c) - math.log(math.log(c)) + 1 - math.log(2))
