"""Find y* on the grid, and accept a solution only if a coarser grid gives the same."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from cavitycover.base.errors import ConvergenceError
from cavitycover.theory.correlated_law import CorrelatedLaw, solve_correlated_law
from cavitycover.theory.correlated_model import CorrelatedModel
from cavitycover.theory.grid import Carried
from cavitycover.theory.models import Model
from cavitycover.theory.survey_law import SurveyLaw, solve_survey_law

AnyModel = Model | CorrelatedModel
Law = SurveyLaw | CorrelatedLaw

# The refinements of the grids, which are tried in turn until two agree.
_COARSE = 0.75
_REFINEMENTS = (_COARSE, 1.0, 1.5, 2.25)
_NARROW_MARGIN = 0.1  # below it a grid is so long that only the first two are affordable

# How well two grids must agree: for the paper's graphs, and for other kinds. Below c = 3, the
# paper's graphs have the loose tolerance in y too, since their complexity is nearly flat.
_X_TOLERANCE = 1e-7
_Y_TOLERANCE = 1e-3
_LOOSE_X_TOLERANCE = 3e-7
_LOOSE_Y_TOLERANCE = 0.05
_FLAT_BELOW = 3
_ROUNDING = 3e-15  # of the complexity

# The search for y*. Above the last y, x has reached its limit, and y* counts as infinite.
_FIRST_Y = 3.0
_LEAST_Y = 1
_LAST_Y = 30.0
_MAX_SECANT_STEPS = 40
_FIRST_STEP = 0.3
_LONGEST_STEP = 0.7  # or a fifth of y, if that is more
_Y_RESOLUTION = 1e-7
_Y_RESOLUTION_NEAR_E = 1e-11  # divided by (c - e)^3, as which the complexity's slope vanishes


class GridSolution(NamedTuple):
    """The numbers of an `Ensemble`, with their distances from a coarser grid's as errors."""

    y: float
    x: float
    complexity: float
    lambda_max: float
    lambda_two: float
    y_err: float
    x_err: float


def solve_on_two_grids(model: AnyModel, y: float | None) -> GridSolution:
    """Return the solution at y, or at y* if that is None. Refine the grid until two agree.

    A grid can also be too coarse to have a solution. That happens to nearly regular graphs, whose
    law is narrower than its spacing.
    """
    x_tolerance = _X_TOLERANCE if model.is_erdos_renyi else _LOOSE_X_TOLERANCE
    has_sharp_y = model.is_erdos_renyi and model.c >= _FLAT_BELOW
    y_tolerance = _Y_TOLERANCE if has_sharp_y else _LOOSE_Y_TOLERANCE
    seeks_y_star = y is None

    coarse: Law | None = None
    slope = None
    first_y = _FIRST_Y if y is None else y
    for refinement in _REFINEMENTS[:2] if model.margin < _NARROW_MARGIN else _REFINEMENTS:
        try:
            law = _law_at(model, coarse.y if coarse else first_y, refinement)
            if seeks_y_star:
                law, slope = _zero_of_complexity(law, refinement, slope)
        except ConvergenceError as error:
            complaint = str(error)
            continue

        if coarse:
            x, complexity = law.densities()
            x_err = abs(x - coarse.densities().x)
            y_err = abs(law.y - coarse.y)
            never_vanishes = seeks_y_star and law.y == _LAST_Y
            if slope and not never_vanishes:
                y_err += max(abs(complexity), _ROUNDING) / abs(slope)
            if x_err <= x_tolerance and y_err <= y_tolerance:
                return _solution(law, math.inf if never_vanishes else float(law.y), y_err, x_err)
            complaint = f"for {model}, two grids disagree by {x_err:.1e} in x and {y_err:.1e} in y"
        coarse = law
    raise ConvergenceError(complaint)


def scan_two_grids(model: Model, y_values: Iterable[float]) -> Iterator[GridSolution]:
    """Yield the solution at each y, each started from the last."""
    coarse = None
    law = None
    for y in y_values:
        coarse = solve_survey_law(model, y, _COARSE, near=coarse)
        law = solve_survey_law(model, y, near=law)
        x_err = abs(law.densities().x - coarse.densities().x)
        if x_err > _X_TOLERANCE:
            raise ConvergenceError(f"for {model}, two grids disagree by {x_err:.1e} in x")
        yield _solution(law, y, y_err=0.0, x_err=x_err)


def exceeds_x(model: AnyModel, x: float, last_y: float) -> bool:
    """Return whether the 1RSB potential, a lower bound on the cover density, rises above `x`."""
    step = 0.5
    law = None
    potentials = []
    for y in np.arange(_LEAST_Y, last_y + step, step):
        law = _law_at(model, y, near=law)
        found = law.densities()
        potentials.append(found.x - found.complexity / y)
    return max(potentials) > x + _X_TOLERANCE


def _solution(law: Law, y: float, y_err: float, x_err: float) -> GridSolution:
    growths = law.growth_of(Carried.VARIANCE), law.growth_of(Carried.BUG)
    return GridSolution(y, *law.densities(), *growths, y_err, x_err)


def _law_at(model: AnyModel, y: float, refinement: float = 1.0, near: Law | None = None) -> Law:
    """Return the fixed point at y. If the start from `near` fails, start afresh."""
    solve: Any = solve_survey_law if isinstance(model, Model) else solve_correlated_law
    if near:
        with suppress(ConvergenceError):
            return solve(model, y, refinement, near)
    return solve(model, y, refinement)


def _zero_of_complexity(law: Law, refinement: float, slope: float | None) -> tuple[Law, float]:
    """Return the law at y*, and the complexity's slope there. A known `slope` saves a step.

    It is the secant method, kept on the falling side of the complexity.
    """
    model = law.model
    resolution = max(_Y_RESOLUTION, _Y_RESOLUTION_NEAR_E / model.margin**3)
    rounding = _ROUNDING * (model.clique_size - 1) ** 2
    for _ in range(_MAX_SECANT_STEPS):
        y = law.y
        complexity = law.densities().complexity
        longest = max(_LONGEST_STEP, y / 5)
        if not slope:
            step = math.copysign(_FIRST_STEP, complexity)
        else:
            step = -complexity / slope if slope < 0 else math.copysign(longest, complexity)
            is_resolved = abs(step) < resolution or abs(complexity) < rounding
            if is_resolved or (y == _LAST_Y and step > 0):
                return law, slope

        next_y = min(y + max(-longest, min(step, longest)), _LAST_Y)
        if next_y < _LEAST_Y or next_y == y:
            break
        law = _law_at(model, next_y, refinement, near=law)
        slope = (law.densities().complexity - complexity) / (next_y - y)
    raise ConvergenceError(f"the search for y* did not converge for {model}")
