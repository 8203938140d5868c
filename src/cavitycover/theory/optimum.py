"""The search for y*, by population dynamics (Sec. VI C).

The complexity is y^2 phi'(y), so y* is where phi peaks, and x is phi there. Every y that is tried
lies on a lattice, so that no rounding error can steer the next measurement.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from cavitycover.theory.closed_forms import replica_symmetric_density
from cavitycover.theory.population import Estimate, Population

FOUND, UNDETERMINED, NO_Y_STAR = "found", "undetermined", "no y*"
_UNKNOWN = Estimate(math.nan, math.nan)
_STRIDE, _LAST_Y = 0.5, 8.0  # of the first climb
# The lattice's spacing. Below _FAINT_BELOW, phi is too flat for the fine one.
_FINE, _FAINT_BELOW = 0.125, 3.3
_SIGNIFICANT = 4.0  # error bars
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
    population, spacing = Population(c, size, seed), _STRIDE if c < _FAINT_BELOW else _FINE
    potential = cache(lambda y: population.potential(y, sweeps // 8))
    rough = potential if spacing == _STRIDE else cache(lambda y: population.potential(y, 0))
    centre = 2.5
    while centre < _LAST_Y and rough(centre).value < rough(centre + _STRIDE).value:
        centre += _STRIDE
    if spacing < _STRIDE:
        near = [rough(centre + side * _STRIDE).value for side in (-1, 0, 1)]
        shift = _STRIDE * (near[2] - near[0]) / (2 * (2 * near[1] - near[0] - near[2]))
        centre += spacing * round(np.clip(shift, -_STRIDE, _STRIDE) / spacing)
    for _ in range(4):
        y = centre + spacing * np.arange(-2, 3)
        values, errors = np.transpose([potential(each) for each in y.tolist()])
        if values[1:4].max() < values.max():
            centre = float(np.clip(y[values.argmax()], 2, _LAST_Y))
            continue
        if values.max() - values[[0, 4]].mean() > _SIGNIFICANT * np.linalg.norm(errors[::2]):
            return _peak(y, values, errors)
        break
    # With y* unknown, allow for all of phi's change over the range that was tried.
    x = Estimate(float(values.mean()), math.hypot(errors.max(), np.ptp(values)))
    return Optimum(_UNKNOWN, x, UNDETERMINED)


def _peak(y: np.ndarray, values: np.ndarray, errors: np.ndarray) -> Optimum:
    """A quartic through y phi at five y. Its errors are propagated linearly.

    What the quartic leaves out is taken to be a quarter of what a cubic does.
    """

    def peak_of(points: np.ndarray, degree: int = 4) -> np.ndarray:
        curve = Polynomial.fit(y, y * (points - values[2]), degree)
        line = Polynomial.identity(curve.domain, curve.window)
        roots = (line * curve.deriv() - curve).roots()
        top = roots[abs(roots - y[values.argmax()]).argmin()].real
        return np.array([top, values[2] + curve(top) / top])

    found = peak_of(values)
    shifts = [peak_of(values + shift) - found for shift in np.diag(errors)]
    spread = np.linalg.norm([*shifts, (peak_of(values, 3) - found) / 4], axis=0)
    y_star, x = map(Estimate, found.tolist(), spread.tolist())
    return Optimum(y_star, x, FOUND)
