"""1RSB on random regular graphs of degree d, where all surveys are equal."""

import math
from typing import NamedTuple

import scipy

_Y_STAR_LIES_IN = (1, 40)


class OneStep(NamedTuple):
    """The cover density (Eq. 59), the complexity (Eq. 61) and both stabilities at one y."""

    x: float
    complexity: float
    lambda_max: float
    lambda_two: float


def uniform_survey(d: int, y: float) -> float:
    """Return the survey that solves Eq. 32 when it stands on every edge."""

    def excess(pi: float) -> float:
        product = (1 - pi) ** (d - 1)
        return product / (math.exp(-y) - math.expm1(-y) * product) - pi

    return scipy.optimize.brentq(excess, 0, 1, xtol=1e-16, rtol=1e-15)


def one_step(d: int, y: float) -> OneStep:
    """Return the uniform 1RSB solution at this y."""
    pi = uniform_survey(d, y)
    a = math.exp(-y)
    one_less_a = -math.expm1(-y)
    site = a + one_less_a * (1 - pi) ** d
    link = 1 - one_less_a * pi**2
    x = 1 - (1 - pi) ** d / site - d / 2 * a * pi**2 / link
    complexity = y * x + math.log(site) - d / 2 * math.log(link)
    slope = pi / (1 - (1 - pi) ** (d - 1))  # of one survey by another that feeds it
    bug_gain = math.exp(-y / 2) * pi / (1 - pi)
    return OneStep(x, complexity, lambda_max=(d - 1) * slope**2, lambda_two=(d - 1) * bug_gain)


def y_star(d: int) -> float:
    """Return the y at which the complexity vanishes."""
    return scipy.optimize.brentq(lambda y: one_step(d, y).complexity, *_Y_STAR_LIES_IN, xtol=1e-13)
