"""The 1RSB solution for infinite random graphs, with a check on its accuracy."""

import math
from dataclasses import dataclass

from cavitycover.base.errors import ConvergenceError, InputError, real_number
from cavitycover.theory.closed_forms import bug_growth, replica_symmetric_density
from cavitycover.theory.grid import Law, solve_law

# Closer to e than MIN_DEGREE, the complexity is of the size of rounding error.
MIN_DEGREE, MAX_DEGREE, MAX_Y = 2.72, 1000.0, 10.0
_COARSE = 0.75
_ROUNDING = 3e-15  # of the complexity
_X_TOLERANCE, _Y_TOLERANCE, _Y_TOLERANCE_NEAR_E = 1e-7, 1e-3, 0.05
_MAX_SECANT_STEPS = 30


@dataclass(frozen=True)
class Ensemble:
    """The result of `ensemble`.

    Attributes
    ----------
    c : float
        The mean degree.
    y : float or None
        The y asked for, or y*. None if y* was asked for at c <= e, where there is none.
    x : float
        The cover density, Eq. 59.
    complexity : float
        Eq. 61.
    lambda_max : float
        The growth factor of Eq. 44. SP converges on large graphs where it is below 1.
    y_err, x_err : float
        Error estimates: mainly how far y and x move on a coarser grid.
    """

    c: float
    y: float | None
    x: float
    complexity: float
    lambda_max: float
    y_err: float = 0.0
    x_err: float = 0.0


def ensemble(c: float, y: float | None = None) -> Ensemble:
    """Solve Eq. 53 on a grid, at the given y or at y*, where the complexity vanishes.

    This is the exact solution of the 1RSB equations, which is not the true minimum cover.
    For c <= e it returns the closed form, Eq. 19.

    Raises
    ------
    ValueError
        If c is not in [0, e] or [2.72, 1000], or y is not in [0, 10].
    RuntimeError
        If the solution does not converge, or two grids disagree.
    """
    c = check_degree(c)
    y = None if y is None else real_number("y", y, 0, MAX_Y)
    if c <= math.e:
        return Ensemble(c, y, replica_symmetric_density(c), 0.0, bug_growth(c))
    if y is None:
        coarse, slope = _zero_of_complexity(solve_law(c, 3.0, _COARSE), _COARSE)
        law, slope = _zero_of_complexity(solve_law(c, coarse.grid.y), 1.0, slope)
        unresolved = max(abs(law.densities()[1]), _ROUNDING) / abs(slope)
        y_err = abs(law.grid.y - coarse.grid.y) + unresolved
    else:
        coarse, law, y_err = solve_law(c, y, _COARSE), solve_law(c, y), 0.0
    x, complexity = law.densities()
    x_err = abs(x - coarse.densities()[0])
    if x_err > _X_TOLERANCE or y_err > (_Y_TOLERANCE if c >= 3 else _Y_TOLERANCE_NEAR_E):
        raise ConvergenceError(
            f"at c = {c:g}, two grids disagree by {x_err:.1e} in x and {y_err:.1e} in y"
        )
    return Ensemble(c, law.grid.y, x, complexity, law.lambda_max(), y_err, x_err)


def in_range(c: float) -> bool:
    return 0 <= c <= math.e or MIN_DEGREE <= c <= MAX_DEGREE


def check_degree(c: float) -> float:
    c = real_number("the mean degree c", c, 0, MAX_DEGREE)
    if not in_range(c):
        raise InputError(
            f"c = {c} is too close to e to resolve; between e and {MIN_DEGREE} there is no result"
        )
    return c


def _zero_of_complexity(
    law: Law, refinement: float, slope: float | None = None
) -> tuple[Law, float]:
    """The secant method, kept on the falling side of the complexity. Returns the last slope too."""
    c = law.c
    resolution = max(1e-7, 1e-11 / (c - math.e) ** 3)  # the slope vanishes as (c - e)^3
    for _ in range(_MAX_SECANT_STEPS):
        y, complexity = law.grid.y, law.densities()[1]
        step = -complexity / slope if slope and slope < 0 else math.copysign(0.3, complexity)
        if slope and abs(step) < resolution:
            return law, slope
        step = max(-0.7, min(step, 0.7))
        if not 1 < y + step < MAX_Y:
            break
        law = solve_law(c, y + step, refinement, near=law)
        slope = (law.densities()[1] - complexity) / step
    raise ConvergenceError(f"the search for y* did not converge at c = {c:g}")
