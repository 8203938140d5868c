"""The entropy of the minimum covers of an infinite random graph, for c up to e.

As mu grows, belief propagation freezes on all vertices but the jokers. Those come in pairs, of
which one is covered, and the messages between the pairs stay soft. With Lambert's W of c, and A and
A' independent sums of Poisson(W^2) copies of L, their law solves

    L = ln(1 + e^(A' - A)),

and with s = 1 - e^-L the entropy per vertex is

    (W^2 / 2c) [(1 - W^2) <L> - W^2 <ln(1 - s s')>].
"""

import math

import numpy as np
from scipy.special import lambertw

from cavitycover.base.arguments import real_number
from cavitycover.base.errors import ConvergenceError

# The law of L is held on a grid. Its tail grows long towards c = e, so the grid's reach matters far
# more than its spacing. The entropy is good to 1e-5 up to c = 2.6, and to 1e-4 at c = e.
_SPACING = 0.2
_POINTS = 1250
_TRANSFORM_POINTS = 4 * _POINTS  # so that the sums and their difference do not wrap around
_TOLERANCE = 1e-11
_MOST_STEPS = 10_000


def minimum_cover_entropy(c: float) -> float:
    """Return ln(number of minimum covers) / N."""
    real_number("c", c, 0, math.e)
    if c == 0:
        return 0.0
    w_squared = lambertw(c).real ** 2
    values = _SPACING * np.arange(_POINTS)
    law = _law_of_messages(w_squared)

    # 1 - s s' = t + t' - t t', with t = e^-L. That form loses no digits where s is near 1.
    t = np.exp(-values)
    mean_log_link = law @ np.log(np.add.outer(t, t) - np.outer(t, t)) @ law
    bracket = (1 - w_squared) * (law @ values) - w_squared * mean_log_link
    return float(w_squared / (2 * c) * bracket)


def _law_of_messages(mean_copies: float) -> np.ndarray:
    """Return the mass of L at each point of the grid, by iterating its equation."""
    differences = _SPACING * np.fft.fftfreq(_TRANSFORM_POINTS, 1 / _TRANSFORM_POINTS)
    places = (np.logaddexp(0, differences) / _SPACING).clip(max=_POINTS - 2)
    below = places.astype(int)
    share_above = places - below

    law = np.zeros(_POINTS)
    law[0] = 1
    for _ in range(_MOST_STEPS):
        of_sum = np.exp(mean_copies * (np.fft.rfft(law, _TRANSFORM_POINTS) - 1))
        of_difference = np.fft.irfft(abs(of_sum) ** 2, _TRANSFORM_POINTS)
        new = np.zeros(_POINTS)
        np.add.at(new, below, of_difference * (1 - share_above))
        np.add.at(new, below + 1, of_difference * share_above)
        new /= new.sum()  # or any error in the mass would grow at each step
        if abs(new - law).sum() < _TOLERANCE:
            return new
        law = new
    raise ConvergenceError("the entropy of the minimum covers did not converge")
