"""Find y* on the grid, and accept a solution only if a coarser grid gives the same."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from cavitycover.base.errors import ConvergenceError
from cavitycover.theory.models import Model
from cavitycover.theory.survey_law import SurveyLaw, solve_survey_law

# The refinements of the first grid, and of those that follow until two agree.
_COARSE = 0.75
_FINER = (1.0, 1.5, 2.25)
_NARROW_MARGIN = 0.1  # below it a grid is so long that only the first of those is affordable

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
    y_err: float
    x_err: float


def solve_on_two_grids(model: Model, y: float | None) -> GridSolution:
    """Return the solution at y, or at y* if that is None. Refine the grid until two agree."""
    x_tolerance = _X_TOLERANCE if model.is_erdos_renyi else _LOOSE_X_TOLERANCE
    has_sharp_y = model.is_erdos_renyi and model.c >= _FLAT_BELOW
    y_tolerance = _Y_TOLERANCE if has_sharp_y else _LOOSE_Y_TOLERANCE
    seeks_y_star = y is None

    law = solve_survey_law(model, _FIRST_Y if y is None else y, _COARSE)
    slope = None
    if seeks_y_star:
        law, slope = _zero_of_complexity(law, _COARSE)
    for refinement in _FINER[:1] if model.margin < _NARROW_MARGIN else _FINER:
        coarse = law
        law = solve_survey_law(model, coarse.y, refinement)
        if seeks_y_star:
            law, slope = _zero_of_complexity(law, refinement, slope)

        x, complexity = law.densities()
        x_err = abs(x - coarse.densities().x)
        y_err = abs(law.y - coarse.y)
        never_vanishes = seeks_y_star and law.y == _LAST_Y
        if slope and not never_vanishes:
            y_err += max(abs(complexity), _ROUNDING) / abs(slope)
        if x_err <= x_tolerance and y_err <= y_tolerance:
            found_y = math.inf if never_vanishes else float(law.y)
            return GridSolution(found_y, x, complexity, law.lambda_max(), y_err, x_err)
    raise ConvergenceError(
        f"for {model}, two grids disagree by {x_err:.1e} in x and {y_err:.1e} in y"
    )


def scan_two_grids(model: Model, y_values: Iterable[float]) -> Iterator[GridSolution]:
    """Yield the solution at each y, each started from the last."""
    coarse = None
    law = None
    for y in y_values:
        coarse = solve_survey_law(model, y, _COARSE, near=coarse)
        law = solve_survey_law(model, y, near=law)
        x, complexity = law.densities()
        x_err = abs(x - coarse.densities().x)
        if x_err > _X_TOLERANCE:
            raise ConvergenceError(f"for {model}, two grids disagree by {x_err:.1e} in x")
        yield GridSolution(y, x, complexity, law.lambda_max(), y_err=0.0, x_err=x_err)


def exceeds_x(model: Model, x: float, last_y: float) -> bool:
    """Return whether the 1RSB potential, a lower bound on the cover density, rises above `x`."""
    step = 0.5
    law = None
    potentials = []
    for y in np.arange(_LEAST_Y, last_y + step, step):
        law = solve_survey_law(model, y, near=law)
        found = law.densities()
        potentials.append(found.x - found.complexity / y)
    return max(potentials) > x + _X_TOLERANCE


def _zero_of_complexity(
    law: SurveyLaw, refinement: float, slope: float | None = None
) -> tuple[SurveyLaw, float]:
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
        law = solve_survey_law(model, next_y, refinement, near=law)
        slope = (law.densities().complexity - complexity) / (next_y - y)
    raise ConvergenceError(f"the search for y* did not converge for {model}")
