"""`ensemble`: the 1RSB solution for infinite random graphs, by whichever way suits their kind."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from cavitycover.base.arguments import real_number
from cavitycover.base.errors import ConvergenceError, InputError
from cavitycover.graphs.degrees import checked_clique_size, checked_law
from cavitycover.theory import regular
from cavitycover.theory.models import Model, Series
from cavitycover.theory.two_grids import GridSolution, exceeds_x, scan_two_grids, solve_on_two_grids

# Between e and this degree, the complexity is of the size of rounding error.
MIN_DEGREE = 2.72
MAX_DEGREE = 1000.0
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
    y : the reweighting, or None for y*.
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
    x, bug_growth = model.symmetric_solution()
    symmetric = Ensemble(model.c, y, x, complexity=0.0, lambda_max=bug_growth)
    if model.is_erdos_renyi:
        return symmetric if model.c <= math.e else _from_grid(model, solve_on_two_grids(model, y))

    symmetry_is_stable = bug_growth <= 1 + _ROUNDING_OF_GROWTH
    grid_can_resolve = model.atoms.p3 != 0 and model.margin >= MIN_DEGREE - math.e
    if symmetry_is_stable and not grid_can_resolve:
        return symmetric
    if model.is_regular:
        return _regular(model, y)
    if not grid_can_resolve:
        raise ConvergenceError(f"{model} is too close to the breaking of symmetry to resolve")
    # Where both solutions are stable, both bound x from below, so the larger x holds.
    if symmetry_is_stable and not exceeds_x(model, x, MAX_Y):
        return symmetric
    return _from_grid(model, solve_on_two_grids(model, y))


def scan(c: float, y_values: Iterable[float]) -> Iterator[Ensemble]:
    """Yield `ensemble(c, y)` for each y. That is quicker, since each starts from the last."""
    model = Model.poisson(_checked_degree(c))
    if c <= math.e:
        yield from (ensemble(c, y) for y in y_values)
    else:
        yield from (_from_grid(model, found) for found in scan_two_grids(model, y_values))


def checked_model(c: float | None, degrees: Mapping[int, float] | None, clique_size: int) -> Model:
    """Return the model that the arguments of `ensemble` describe, or say what is wrong."""
    size = checked_clique_size(c, degrees, clique_size)
    if degrees is not None:
        return Model(Series(*checked_law(degrees)))
    if size > 2:
        return Model.poisson(real_number("the mean degree c", c, 0, MAX_DEGREE), size)
    return Model.poisson(_checked_degree(c))


def in_range(c: float) -> bool:
    """Return whether `ensemble` has an answer for the paper's graphs of this mean degree."""
    return 0 <= c <= math.e or MIN_DEGREE <= c <= MAX_DEGREE


def _checked_degree(c: float | None) -> float:
    c = real_number("the mean degree c", c, 0, MAX_DEGREE)
    if not in_range(c):
        raise InputError(
            f"c = {c} is too close to e to resolve; between e and {MIN_DEGREE} there is no result"
        )
    return c


def _from_grid(model: Model, solution: GridSolution) -> Ensemble:
    return Ensemble(model.c, **solution._asdict())


def _regular(model: Model, y: float | None) -> Ensemble:
    """Return the uniform solution, which is the published one. At small d a grid finds another."""
    d = int(model.g0.powers[-1])
    share = float(model.g0.factors[-1])  # the other vertices are isolated
    y = regular.y_star(d) if y is None else y
    found = regular.one_step(d, y)
    return Ensemble(model.c, y, share * found.x, share * found.complexity, found.lambda_max)
