"""The search for y*, by population dynamics (Sec. VI C).

The complexity is y^2 phi'(y), so y* is where the potential phi peaks, and x is phi there. Every y
that is tried lies on a lattice, so that no rounding error can steer the next measurement.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from cavitycover.theory.closed_forms import replica_symmetric_density
from cavitycover.theory.observables import Estimate
from cavitycover.theory.population import Population

# What can become of the search.
FOUND = "found"
UNDETERMINED = "undetermined"
NO_Y_STAR = "no y*"

CRITICAL_WINDOW = 1e-3  # within this distance of e, no population relaxes in a useful time
_UNKNOWN = Estimate(math.nan, math.nan)

# A first climb goes up from this y, in strides. The peak is then sought between the last two.
_FIRST_Y = 2.5
_STRIDE = 0.5
_LEAST_Y = 2
_LAST_Y = 8.0
# The peak is fitted on a finer lattice. Below this c, phi is too flat for that, and strides serve.
_FINE_SPACING = 0.125
_FLAT_BELOW = 3.3
_MEASUREMENTS = 8  # that a search takes, about; each gets that part of the sweeps
_MAX_MOVES = 4  # of the five points, if the peak turns out to lie beyond them
_SIGNIFICANT = 4.0  # error bars, by which a peak must rise above the outer points

Potential = Callable[[float], Estimate]


class Optimum(NamedTuple):
    """y*, and the cover density there. `status` says whether y* exists, and could be found."""

    y_star: Estimate
    x: Estimate
    status: str


def find_optimum(c: float, size: int, sweeps: int, seed: int) -> Optimum:
    """Return y* and x(c, y*), from a population of `size` members and about that many sweeps."""
    if c <= math.e:
        return Optimum(_UNKNOWN, Estimate(replica_symmetric_density(c), 0.0), NO_Y_STAR)
    if c < math.e + CRITICAL_WINDOW:  # 1RSB departs from Eq. 19 at third order
        x = Estimate(replica_symmetric_density(c), (c - math.e) ** 3)
        return Optimum(_UNKNOWN, x, UNDETERMINED)

    population = Population(c, size, seed)
    potential = cache(lambda y: population.potential(y, sweeps // _MEASUREMENTS))
    if c < _FLAT_BELOW:
        return _fit_the_peak(potential, _climb(potential), _STRIDE)
    rough_potential = cache(lambda y: population.potential(y, sweeps=0))
    centre = _refined(_climb(rough_potential), rough_potential)
    return _fit_the_peak(potential, centre, _FINE_SPACING)


def _climb(potential: Potential) -> float:
    """Return the first stride's y after which the potential does not rise."""
    y = _FIRST_Y
    while y < _LAST_Y and potential(y).value < potential(y + _STRIDE).value:
        y += _STRIDE
    return y


def _refined(y: float, potential: Potential) -> float:
    """Return the fine lattice's point nearest to the top of a parabola through three strides."""
    below, middle, above = (potential(y + side * _STRIDE).value for side in (-1, 0, 1))
    shift = _STRIDE * (above - below) / (2 * (2 * middle - below - above))
    return y + _FINE_SPACING * round(np.clip(shift, -_STRIDE, _STRIDE) / _FINE_SPACING)


def _fit_the_peak(potential: Potential, centre: float, spacing: float) -> Optimum:
    """Measure five points around `centre`, and fit their peak if it stands out from the noise."""
    for _ in range(_MAX_MOVES):
        y = centre + spacing * np.arange(-2, 3)
        values, errors = np.transpose([potential(each) for each in y.tolist()])
        if values[1:-1].max() < values.max():  # an outer point is highest
            centre = float(np.clip(y[values.argmax()], _LEAST_Y, _LAST_Y))
            continue
        height = values.max() - values[[0, -1]].mean()
        if height > _SIGNIFICANT * np.linalg.norm(errors[::2]):
            return _peak(y, values, errors)
        break
    # With y* unknown, allow for all of phi's change over the range that was tried.
    x = Estimate(float(values.mean()), math.hypot(errors.max(), np.ptp(values)))
    return Optimum(_UNKNOWN, x, UNDETERMINED)


def _peak(y: np.ndarray, values: np.ndarray, errors: np.ndarray) -> Optimum:
    """Return the peak of phi, from a quartic through y phi at five points.

    Their errors are propagated linearly. What the quartic leaves out is taken to be a quarter of
    what a cubic does.
    """
    baseline = values[2]  # taken off, so that the fit works on the small differences

    def place_and_height(points: np.ndarray, degree: int = 4) -> np.ndarray:
        curve = Polynomial.fit(y, y * (points - baseline), degree)
        identity = Polynomial.identity(curve.domain, curve.window)
        flat_places = (identity * curve.deriv() - curve).roots()  # where (curve / y)' = 0
        place = flat_places[abs(flat_places - y[values.argmax()]).argmin()].real
        return np.array([place, baseline + curve(place) / place])

    peak = place_and_height(values)
    from_noise = [place_and_height(values + shift) - peak for shift in np.diag(errors)]
    from_the_fit = (place_and_height(values, degree=3) - peak) / 4
    peak_errors = np.linalg.norm([*from_noise, from_the_fit], axis=0)
    y_star, x = map(Estimate, peak.tolist(), peak_errors.tolist())
    return Optimum(y_star, x, FOUND)
