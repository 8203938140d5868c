"""The 1RSB solution for infinite random graphs, with a check on its accuracy."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from cavitycover.base.degrees import checked_ensemble, checked_law
from cavitycover.base.errors import ConvergenceError, InputError, real_number
from cavitycover.theory import regular
from cavitycover.theory.law import Law, solve_law
from cavitycover.theory.models import Model, Series

# Closer to e than MIN_DEGREE, the complexity is of the size of rounding error.
MIN_DEGREE, MAX_DEGREE, MAX_Y = 2.72, 1000.0, 10.0
_LAST_Y = 30.0  # of the search for y*; by then x has reached its limit
_COARSE, _REFINEMENTS = 0.75, (1.0, 1.5, 2.25)
_ROUNDING = 3e-15  # of the complexity
_X_TOLERANCE, _Y_TOLERANCE = 1e-7, 1e-3
_X_TOLERANCE_ELSEWHERE, _Y_TOLERANCE_ELSEWHERE = 3e-7, 0.05  # near e, and beyond the paper
_MAX_SECANT_STEPS = 40


@dataclass(frozen=True)
class Ensemble:
    """The result of `ensemble`.

    Attributes
    ----------
    c : float
        The mean degree.
    y : float or None
        The y asked for, or y*. None if y* was asked for where replica symmetry holds, as at c <= e.
        Infinite if the complexity never vanishes, as with large cliques.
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


def ensemble(
    c: float | None = None,
    y: float | None = None,
    *,
    degrees: Mapping[int, float] | None = None,
    clique_size: int = 2,
) -> Ensemble:
    """Solve Eq. 53 on a grid, at the given y or at y*, where the complexity vanishes.

    This is the exact solution of the 1RSB equations, which is not the true minimum cover.
    Where replica symmetry holds, as for c <= e, it returns the closed form of Eq. 11.

    Parameters
    ----------
    c : the mean degree of a Poisson graph, or of one made of cliques with `clique_size` vertices.
    degrees : in place of c, each degree's share of the vertices. Shares need not add up to 1.

    Raises
    ------
    ValueError
        If c is not in [0, e] or [2.72, 1000], y is not in [0, 10], or the law is not one.
    RuntimeError
        If the solution does not converge, or two grids disagree.
    """
    model = checked_model(c, degrees, clique_size)
    y = None if y is None else real_number("y", y, 0, MAX_Y)
    x, growth = model.symmetric_solution()
    symmetric = Ensemble(model.c, y, x, 0.0, growth)
    stable = model.c <= math.e if model.is_papers else growth <= 1 + 1e-12
    if stable and (model.is_papers or model.atoms.p3 == 0 or model.margin < MIN_DEGREE - math.e):
        return symmetric
    if not model.is_poisson and len(model.g1.powers) == 1:
        return _regular(model, y)
    if not model.is_papers and (model.atoms.p3 == 0 or model.margin < MIN_DEGREE - math.e):
        raise ConvergenceError(f"{model} is too close to the breaking of symmetry to resolve")
    # Where both solutions are stable, both bound x from below, so the larger x holds.
    if stable and not _breaks_symmetry(model, x):
        return symmetric
    return _on_two_grids(model, y)


def scan(c: float, y_values: Iterable[float]) -> Iterator[Ensemble]:
    """`ensemble(c, y)` for each y, each started from the last."""
    model, coarse, law = Model.poisson(check_degree(c)), None, None
    for y in y_values:
        if c <= math.e:
            yield ensemble(c, y)
            continue
        coarse, law = solve_law(model, y, _COARSE, coarse), solve_law(model, y, 1.0, law)
        x, complexity = law.densities()
        if (x_err := abs(x - coarse.densities()[0])) > _X_TOLERANCE:
            raise ConvergenceError(f"for {model}, two grids disagree by {x_err:.1e} in x")
        yield Ensemble(c, y, x, complexity, law.lambda_max(), 0.0, x_err)


def checked_model(c: float | None, degrees: Mapping[int, float] | None, clique_size: int) -> Model:
    size = checked_ensemble(c, degrees, clique_size)
    if degrees is not None:
        return Model(Series(*checked_law(degrees)))
    if size > 2:
        return Model.poisson(real_number("the mean degree c", c, 0, MAX_DEGREE), size)
    return Model.poisson(check_degree(c))


def _regular(model: Model, y: float | None) -> Ensemble:
    """The uniform solution, which is the published one. At small d the grid would find another."""
    d, share = int(model.g0.powers[-1]), float(model.g0.factors[-1])  # the rest are isolated
    y = regular.y_star(d) if y is None else y
    x, complexity, eigenvalue = regular.one_step(d, y)
    return Ensemble(model.c, y, share * x, share * complexity, eigenvalue)


def _breaks_symmetry(model: Model, symmetric_x: float) -> bool:
    law, potentials = None, []
    for y in np.arange(1, MAX_Y + 0.5, 0.5):
        law = solve_law(model, y, near=law)
        x, complexity = law.densities()
        potentials.append(x - complexity / y)
    return max(potentials) > symmetric_x + _X_TOLERANCE


def _on_two_grids(model: Model, y: float | None) -> Ensemble:
    """Refine the grid until it agrees with the one before."""
    x_tolerance = _X_TOLERANCE if model.is_papers else _X_TOLERANCE_ELSEWHERE
    y_tolerance = _Y_TOLERANCE if model.is_papers and model.c >= 3 else _Y_TOLERANCE_ELSEWHERE
    law, slope = solve_law(model, 3.0 if y is None else y, _COARSE), None
    if y is None:
        law, slope = _zero_of_complexity(law, _COARSE)
    for refinement in _REFINEMENTS[: 1 if model.margin < 0.1 else None]:
        coarse, law = law, solve_law(model, law.grid.y, refinement)
        if y is None:
            law, slope = _zero_of_complexity(law, refinement, slope)
        x, complexity = law.densities()
        x_err, y_err = abs(x - coarse.densities()[0]), abs(law.grid.y - coarse.grid.y)
        endless = y is None and law.grid.y == _LAST_Y
        if slope and not endless:
            y_err += max(abs(complexity), _ROUNDING) / abs(slope)
        if x_err <= x_tolerance and y_err <= y_tolerance:
            y = math.inf if endless else float(law.grid.y)
            return Ensemble(model.c, y, x, complexity, law.lambda_max(), y_err, x_err)
    raise ConvergenceError(
        f"for {model}, two grids disagree by {x_err:.1e} in x and {y_err:.1e} in y"
    )


def in_range(c: float) -> bool:
    return 0 <= c <= math.e or MIN_DEGREE <= c <= MAX_DEGREE


def check_degree(c: float | None) -> float:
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
    model = law.model
    resolution = max(1e-7, 1e-11 / model.margin**3)  # the slope vanishes as (c - e)^3
    for _ in range(_MAX_SECANT_STEPS):
        y, complexity = law.grid.y, law.densities()[1]
        longest = max(0.7, y / 5)
        step = (
            -complexity / slope
            if slope and slope < 0
            else math.copysign(longest if slope else 0.3, complexity)
        )
        if slope and (
            abs(step) < resolution
            or abs(complexity) < _ROUNDING * (model.clique_size - 1) ** 2
            or (y == _LAST_Y and step > 0)
        ):
            return law, slope
        target = min(y + max(-longest, min(step, longest)), _LAST_Y)
        if target < 1 or target == y:
            break
        law = solve_law(model, target, refinement, near=law)
        slope = (law.densities()[1] - complexity) / (target - y)
    raise ConvergenceError(f"the search for y* did not converge for {model}")
