"""The four steps of Sec. VI D as printed, on a population that includes pi = 0 and pi = 1."""

import numpy as np
from scipy.integrate import solve_ivp

from cavitycover.base.seeds import generator, stream
from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import below


def simulate_atoms(
    c: float, y: float, start: tuple[float, float], size: int, times: np.ndarray, seed: int
) -> np.ndarray:
    """(p1, p2) at each of `times`, from `start` at time 0.

    Two runs with one seed make the same random choices, whatever their start.
    """
    random, rng = generator(seed, "atoms"), stream(seed, "parents")
    pi = random.uniform(1e-9, 1 - 1e-9, size)
    pi[: round(start[0] * size)] = 0.0
    pi[size - round(start[1] * size) :] = 1.0
    fractions = []
    for steps in np.diff(np.round(times * size).astype(int), prepend=0):
        _replace(pi, random.poisson(c, steps), y, rng)
        fractions.append([np.mean(pi == 0), np.mean(pi == 1)])
    return np.array(fractions)


def integrate_atoms(c: float, start: tuple[float, float], times: np.ndarray) -> np.ndarray:
    """The solution of Eqs. 64 and 65 at each of `times`."""

    def rates(_: float, p: np.ndarray) -> list[float]:
        return [1 - np.exp(-c * p[1]) - p[0], np.exp(-c * (1 - p[0])) - p[1]]

    return solve_ivp(rates, (0, times[-1]), start, t_eval=times, rtol=1e-9, atol=1e-12).y.T


@kernel
def _replace(pi: np.ndarray, degrees: np.ndarray, y: float, rng: np.ndarray) -> None:
    a = np.exp(-y)
    for degree in degrees:
        product, largest = 1.0, 0.0
        for _ in range(degree):
            parent = pi[below(rng, len(pi))]
            product *= 1 - parent
            largest = max(largest, parent)
        survey = product / (a + (1 - a) * product)  # Eq. 50
        if 0 < largest < 1:  # rounding must not pass a survey off as an atom
            survey = min(max(survey, 1e-100), 1 - 1e-15)
        pi[below(rng, len(pi))] = survey if largest > 0 else 1.0
