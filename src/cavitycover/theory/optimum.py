"""The search for y*, the zero of the complexity, by population dynamics (Sec. VI C)."""

import math
from typing import NamedTuple

import numpy as np

from cavitycover.theory.closed_forms import replica_symmetric_density
from cavitycover.theory.population import Estimate, Measurement, Population

FOUND, UNDETERMINED, NO_Y_STAR = "found", "undetermined", "no y*"
_UNKNOWN = Estimate(math.nan, math.nan)
_ARM = 0.4  # the slope is measured between y - _ARM and y + _ARM
_SIGNIFICANT = 4.0  # error bars
# The complexity vanishes as (c - e)^3. Down here, a second try at its slope is long and in vain.
_FAINT_BELOW = 3.3
# Within this distance of e no population relaxes in a useful time.
CRITICAL_WINDOW = 1e-3


class Optimum(NamedTuple):
    y_star: Estimate
    x: Estimate
    status: str


def find_optimum(c: float, size: int, sweeps: int, seed: int) -> Optimum:
    """y* and x(c, y*). The cover density is read from phi, which is stationary at y*."""
    if c <= math.e:
        return Optimum(_UNKNOWN, Estimate(replica_symmetric_density(c), 0.0), NO_Y_STAR)
    if c < math.e + CRITICAL_WINDOW:  # 1RSB departs from Eq. 19 at third order
        x = Estimate(replica_symmetric_density(c), (c - math.e) ** 3)
        return Optimum(_UNKNOWN, x, UNDETERMINED)
    population = Population(c, size, seed)
    y, clear = _rough_zero(population, sweeps // 10)
    if not clear and c < _FAINT_BELOW:
        return _undetermined(population.measure(y, sweeps))
    for _ in range(3):
        below, above = (population.measure(y + side * _ARM, sweeps // 4) for side in (-1, 1))
        centre = population.measure(y, sweeps)
        drop = below.complexity.value - above.complexity.value
        if drop < _SIGNIFICANT * math.hypot(below.complexity.error, above.complexity.error):
            break
        shift = _zero_of_parabola(below, centre, above)
        if abs(shift.value) <= _ARM:
            # phi' = Sigma / y^2 carries phi from y to y*.
            phi = centre.potential.value + centre.complexity.value * shift.value / (2 * y**2)
            y_star = Estimate(y + shift.value, shift.error)
            return Optimum(y_star, Estimate(phi, centre.potential.error), FOUND)
        y = max(1.5, y + math.copysign(min(abs(shift.value), 1.0), shift.value))
    return _undetermined(centre)


def _undetermined(centre: Measurement) -> Optimum:
    """With y* unknown, allow for phi's change over a unit of y."""
    drift = math.hypot(*centre.complexity) / centre.y**2
    x_error = math.hypot(centre.potential.error, drift)
    return Optimum(_UNKNOWN, Estimate(centre.potential.value, x_error), UNDETERMINED)


def _rough_zero(population: Population, sweeps: int) -> tuple[float, bool]:
    """Step up in y until the complexity is clearly negative, then interpolate. Says if it was."""
    last_y = 3 + math.log(population.c)
    previous = population.measure(2.0, sweeps)
    for y in np.arange(2.75, last_y + 0.75, 0.75).tolist():
        current = population.measure(y, sweeps)
        high, low = max(previous.complexity.value, 0.0), current.complexity.value
        if low < -_SIGNIFICANT * current.complexity.error:
            return previous.y + (y - previous.y) * high / (high - low), True
        previous = current
    return (2.0 + last_y) / 2, False


def _zero_of_parabola(below: Measurement, centre: Measurement, above: Measurement) -> Estimate:
    """The root's distance from the centre, with the three errors propagated linearly."""
    values, errors = np.transpose([point.complexity for point in (below, centre, above)])
    slope = (values[2] - values[0]) / 2
    bend = (values[2] + values[0]) / 2 - values[1]
    root = -2 * values[1] / (slope - math.sqrt(max(slope**2 - 4 * bend * values[1], 0)))
    lagrange = np.array([root * (root - 1) / 2, 1 - root**2, root * (root + 1) / 2])
    error = np.linalg.norm(lagrange * errors) / abs(slope + 2 * bend * root)
    return Estimate(float(root * _ARM), float(error * _ARM))
