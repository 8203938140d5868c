"""`ensemble`: the 1RSB solution for infinite random graphs, by whichever way suits their kind."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from cavitycover.base.arguments import real_number
from cavitycover.base.errors import ConvergenceError
from cavitycover.graphs.graph import Graph
from cavitycover.theory import regular
from cavitycover.theory.correlated_model import CorrelatedModel, phases
from cavitycover.theory.degree_classes import DegreeClasses
from cavitycover.theory.kinds import MIN_DEGREE, checked_degree, checked_kind
from cavitycover.theory.models import Model, Series
from cavitycover.theory.two_grids import (
    AnyModel,
    GridSolution,
    exceeds_x,
    scan_two_grids,
    solve_on_two_grids,
)

MAX_Y = 10.0
_ROUNDING_OF_GROWTH = 1e-12  # a cycle's growth is exactly 1, and must count as stable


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
        The size of the covers per vertex, by Eq. 59.
    complexity : float
        The logarithm of the number of their clusters, per vertex, by Eq. 61.
    lambda_max : float
        The growth factor of Eq. 44, for the instability of type one. SP converges on large graphs
        where it is below 1.
    lambda_two : float
        The growth factor of bugs, for the instability of type two. The 1RSB solution is locally
        stable only where both are below 1. Where replica symmetry holds, the two are equal.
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
    lambda_two: float = math.nan


def ensemble(
    c: float | None = None,
    y: float | None = None,
    *,
    degrees: Mapping[int, float] | None = None,
    clique_size: int = 2,
    assortativity: float = 0.0,
    like: Graph | None = None,
) -> Ensemble:
    """Do the work of `cavitycover.ensemble`, whose `like` may also be another library's graph."""
    kind = checked_kind(c, degrees, clique_size, assortativity, like)
    y = None if y is None else real_number("y", y, 0, MAX_Y)
    if isinstance(kind, Model):
        return _uncorrelated(kind, y)
    found = _correlated(kind, y)
    return found if c is None else replace(found, c=float(c))  # as given, with no rounding error


def scan(c: float, y_values: Iterable[float]) -> Iterator[Ensemble]:
    """Yield `ensemble(c, y)` for each y. That is quicker, since each starts from the last."""
    model = Model.poisson(checked_degree(c))
    if c <= math.e:
        yield from (ensemble(c, y) for y in y_values)
    else:
        yield from (_from_grid(model, found) for found in scan_two_grids(model, y_values))


def _uncorrelated(model: Model, y: float | None) -> Ensemble:
    if not model.is_erdos_renyi:
        return _by_stability(model, y)
    if model.c <= math.e:
        return _symmetric(model, y)
    return _from_grid(model, solve_on_two_grids(model, y))


def _correlated(classes: DegreeClasses, y: float | None) -> Ensemble:
    """Return the sum over the parts with no edges between them. Each has a y* of its own."""
    parts = sorted(classes.parts(), key=lambda part: -part[0])
    shares = np.array([share for share, _ in parts])
    found = [_connected(part, y) for _, part in parts]
    largest_with_y = next((each for each in found if each.y is not None), None)
    return Ensemble(
        classes.c,
        y=largest_with_y.y if largest_with_y else y,
        x=float(shares @ [each.x for each in found]),
        complexity=float(shares @ [each.complexity for each in found]),
        lambda_max=max((each.lambda_max for each in found), default=0.0),
        lambda_two=max((each.lambda_two for each in found), default=0.0),
        y_err=largest_with_y.y_err if largest_with_y else 0.0,
        x_err=classes.x_err + float(shares @ [each.x_err for each in found]),
    )


def _connected(classes: DegreeClasses, y: float | None) -> Ensemble:
    """Return the solution for one part. Among several phases, that with the least x holds."""
    if len(classes.degrees) == 1:
        return _by_stability(Model(Series(classes.degrees, classes.shares)), y)
    first, *others = phases(classes)
    if not others:
        return _by_stability(first, y)
    best = _stable_or_broken(first, y)
    for model in others:
        if _symmetric(model, y).x < best.x:  # breaking the symmetry can only raise it
            best = min(best, _stable_or_broken(model, y), key=lambda found: found.x)
    return best


def _by_stability(model: AnyModel, y: float | None) -> Ensemble:
    """Return the symmetric solution or the 1RSB one, whichever holds."""
    symmetric = _symmetric(model, y)
    # Where both solutions are stable, both bound x from below, so the larger x holds.
    if _is_stable(symmetric) and not (_has_surveys(model) and exceeds_x(model, symmetric.x, MAX_Y)):
        return symmetric
    return _broken(model, y)


def _stable_or_broken(model: CorrelatedModel, y: float | None) -> Ensemble:
    """Return one phase's solution. Among several it is no bound, so only its stability decides."""
    symmetric = _symmetric(model, y)
    return symmetric if _is_stable(symmetric) else _broken(model, y)


def _symmetric(model: AnyModel, y: float | None) -> Ensemble:
    x, bug_growth = model.symmetric_solution()
    return Ensemble(model.c, y, x, complexity=0.0, lambda_max=bug_growth, lambda_two=bug_growth)


def _is_stable(symmetric: Ensemble) -> bool:
    return symmetric.lambda_max <= 1 + _ROUNDING_OF_GROWTH


def _has_surveys(model: AnyModel) -> bool:
    """Return whether there are surveys between 0 and 1 that a grid can resolve."""
    return model.has_core and model.margin >= MIN_DEGREE - math.e


def _broken(model: AnyModel, y: float | None) -> Ensemble:
    if isinstance(model, Model) and model.is_regular:
        return _regular(model, y)
    if not _has_surveys(model):
        raise ConvergenceError(f"{model} is too close to the breaking of symmetry to resolve")
    return _from_grid(model, solve_on_two_grids(model, y))


def _from_grid(model: AnyModel, solution: GridSolution) -> Ensemble:
    return Ensemble(model.c, **solution._asdict())


def _regular(model: Model, y: float | None) -> Ensemble:
    """Return the uniform solution, which is the published one. At small d a grid finds another."""
    d = int(model.g0.powers[-1])
    share = float(model.g0.factors[-1])  # the other vertices are isolated
    y = regular.y_star(d) if y is None else y
    found = regular.one_step(d, y)
    per_vertex = found._replace(x=share * found.x, complexity=share * found.complexity)
    return Ensemble(model.c, y, **per_vertex._asdict())
