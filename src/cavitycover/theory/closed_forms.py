"""Results for infinite random graphs of mean degree c that need no iteration."""

import math
from typing import NamedTuple

import scipy  # loads scipy.optimize, which is slow, only when it is used
from scipy.special import lambertw, xlogy

_LEAST_R = 1e-9  # in `atoms`; just above e, a smaller root is lost in rounding


def warning_fraction(c: float) -> float:
    """Return rho_1 = W(c) / c, the share of the messages that are warnings (Eq. 15)."""
    return math.exp(-lambertw(c).real)


def state_fractions(c: float) -> tuple[float, float, float]:
    """Return the shares of the vertices that are never covered, jokers, always covered (Eq. 18)."""
    rho = warning_fraction(c)
    return rho, c * rho**2, 1 - rho - c * rho**2


def replica_symmetric_density(c: float) -> float:
    """Return the cover density x(c) of Eq. 19, which is exact for c <= e."""
    _, joker, always = state_fractions(c)
    return always + joker / 2


def bug_growth(c: float) -> float:
    """Return c rho_1, the mean number of bugs that one bug causes (Sec. IV C)."""
    return c * warning_fraction(c)


def parallel_relaxation_time(c: float) -> float:
    """Return the sweeps in which bugs die out under parallel update (Eq. 22)."""
    return -1 / math.log(bug_growth(c))


def random_relaxation_time(c: float) -> float:
    """Return the sweeps in which bugs die out under random update (Eq. 28)."""
    return 1 / (1 - bug_growth(c))


class Atoms(NamedTuple):
    """The weights in Eq. 62: of pi = 0, of pi = 1, and of everything in between."""

    p1: float
    p2: float
    p3: float


def atoms(c: float) -> Atoms:
    """Return the stable solution of Eq. 66."""
    if c <= math.e:
        return Atoms(1 - warning_fraction(c), warning_fraction(c), 0.0)

    # With r = ln((1 - p1) / p2) = c p3, Eq. 66 gives c p2 = r / (e^r - 1), and so
    # ln c = ln(c p2) + c p2 + r. This form has left out the unstable solution r = 0.
    def nonzero_parents(r: float) -> float:
        return r / -math.expm1(-r)  # c (1 - p1)

    def excess(r: float) -> float:
        parents = nonzero_parents(r)
        return math.log(parents) + parents - r - math.log(c)

    r = _LEAST_R
    if excess(r) < 0:
        r = scipy.optimize.brentq(excess, r, 2 * c, xtol=1e-15)
    parents = nonzero_parents(r)
    return Atoms(p1=-math.expm1(r - parents), p2=math.exp(-parents), p3=r / c)


def atom_gain(c: float) -> float:
    """Return c sqrt((1 - p1) p2), the factor by which an iteration carries a change of atoms."""
    _, p2, p3 = atoms(c)
    return c * math.sqrt((p2 + p3) * p2)


def atom_relaxation_time(c: float) -> float:
    """Return tau_12, the sweeps in which p1 and p2 relax (Eq. 69)."""
    gain = atom_gain(c)
    return 1 / (1 - gain) if gain < 1 else math.inf


def first_moment_bound(c: float) -> float:
    """Return Fig. 5's lower bound on x. Below it, the expected number of covers vanishes."""

    def decay_of_count(x: float) -> float:
        return xlogy(x, x) + xlogy(1 - x, 1 - x) + c / 2 * (1 - x) ** 2

    return scipy.optimize.brentq(decay_of_count, 0, 1 - 1e-12)  # x = 1 is a root too


def gazmuri_bound(c: float) -> float:
    """Return Fig. 5's upper bound on x."""
    return 1 - math.log(c) / c


def frieze_asymptote(c: float) -> float:
    """Return the x that minimum covers approach at large c, as drawn in Fig. 5."""
    return 1 - 2 / c * (math.log(c) - math.log(math.log(c)) + 1 - math.log(2))
