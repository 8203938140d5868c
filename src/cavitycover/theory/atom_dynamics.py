"""The four steps of Sec. VI D as printed, on a population that includes pi = 0 and pi = 1."""

import numpy as np
import scipy  # loads scipy.integrate, which is slow, only when it is used

from cavitycover.base.seeds import generator, stream
from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import below

# Rounding must not pass a survey off as an atom. So the others start this far inside (0, 1), and
# are later held between these two values.
_START_MARGIN = 1e-9
_LEAST_SURVEY = 1e-100
_LARGEST_SURVEY = 1 - 1e-15


def simulate_atoms(
    c: float, y: float, starts: list[tuple[float, float]], size: int, times: np.ndarray, seed: int
) -> np.ndarray:
    """Return (p1, p2) at each of `times`, in a population for each such pair at time 0.

    The result's axes are the population, the time, and those two. All populations make the same
    random choices.
    """
    random = generator(seed, "atoms")
    populations = np.tile(random.uniform(_START_MARGIN, 1 - _START_MARGIN, size), (len(starts), 1))
    for pi, (p1, p2) in zip(populations, starts, strict=True):
        pi[: round(p1 * size)] = 0.0
        pi[size - round(p2 * size) :] = 1.0
    rngs = [stream(seed, "parents") for _ in starts]
    fractions = np.empty((len(starts), len(times), 2))
    for moment, steps in enumerate(steps_between(times, size)):
        degrees = random.poisson(c, size=int(steps))
        for number, pi in enumerate(populations):
            _replace_members(pi, degrees, y, rngs[number])
            fractions[number, moment] = np.mean(pi == 0), np.mean(pi == 1)
    return fractions


def steps_between(times: np.ndarray, size: int) -> np.ndarray:
    """Return the replacements that lead from each time to the next. A sweep has `size` of them."""
    return np.diff(np.round(times * size).astype(int), prepend=0)


def integrate_atoms(c: float, start: tuple[float, float], times: np.ndarray) -> np.ndarray:
    """Return (p1, p2) by Eqs. 64 and 65 at each of `times`."""

    def rates(_: float, atoms: np.ndarray) -> list[float]:
        p1, p2 = atoms
        return [1 - np.exp(-c * p2) - p1, np.exp(-c * (1 - p1)) - p2]

    span = (0, times[-1])
    return scipy.integrate.solve_ivp(rates, span, start, t_eval=times, rtol=1e-9, atol=1e-12).y.T


@kernel
def _replace_members(pi: np.ndarray, degrees: np.ndarray, y: float, rng: np.ndarray) -> None:
    """For each of `degrees`, replace a random member by Eq. 50 of that many random parents."""
    a = np.exp(-y)
    for degree in degrees:
        product = 1.0
        largest_parent = 0.0
        for _ in range(degree):
            parent = pi[below(rng, len(pi))]
            product *= 1 - parent
            largest_parent = max(largest_parent, parent)
        survey = product / (a + (1 - a) * product)
        if largest_parent == 0:
            survey = 1.0
        elif largest_parent < 1:
            survey = min(max(survey, _LEAST_SURVEY), _LARGEST_SURVEY)
        pi[below(rng, len(pi))] = survey
