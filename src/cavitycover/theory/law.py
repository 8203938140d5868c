"""Eq. 76 on a grid, with no sampling, for any law of degrees and any size of clique.

A clique passes on eta, with 1 + a odds(eta) = prod(1 + a odds(pi)) over its other vertices and
a = e^-y: another sum, of log-odds shifted by y. A lone edge passes on pi as it is.
"""

from functools import cached_property

import numpy as np
import scipy

from cavitycover.base.errors import ConvergenceError
from cavitycover.theory.grid import Addition, Grid
from cavitycover.theory.models import Model

_MAX_STEPS, _TOLERANCE, _ENDS = 300, 1e-12, 5


class Cavity:
    """The two sums that Eq. 76 takes, at one y."""

    def __init__(self, model: Model, y: float, refinement: float) -> None:
        self.model, self.grid = model, Grid(model, y, refinement)
        self.at_vertex = Addition(self.grid)
        self.in_clique = Addition(self.grid, y) if model.clique_size > 2 else self.at_vertex


class Law:
    """A law rho of the surveys strictly between 0 and 1, and what Eq. 76 makes of it.

    Below, a law's last entry is its weight at 0, and whatever it lacks of 1 is its weight at 1.
    """

    def __init__(self, cavity: Cavity, weights: np.ndarray) -> None:
        self.cavity, self.weights = cavity, weights
        self.model, self.grid = cavity.model, cavity.grid
        self._pi = np.append(self.model.atoms.p3 * weights, self.model.atoms.p1)

    @cached_property
    def _etas(self) -> list[np.ndarray]:
        """The law of eta from 1, 2, ... vertices, up to all of a clique's but one."""
        etas, others = [self._pi], self.model.clique_size - 1
        step = self.cavity.in_clique.adding(self._pi) if others > 1 else None
        while len(etas) < others:
            etas.append(np.append(step @ etas[-1][:-1], 0) + etas[-1][-1] * self._pi)
        return etas

    @cached_property
    def _sums(self) -> list[np.ndarray]:
        """The law of S under G1, G1' and G0."""
        model = self.model
        return self.cavity.at_vertex.compound(
            self._etas[-1], model.g1, model.g1.derivative(), model.g0
        )

    def updated(self) -> np.ndarray:
        """The right-hand side of Eq. 76."""
        between = self._sums[0][:-1]
        return between[::-1] / between.sum()

    def linearised(self, variances: bool = False) -> np.ndarray:
        """The derivative of Eq. 76 (Eq. 79, but for its term -epsilon), or Eq. 44."""
        matrix = self.cavity.at_vertex.adding(self._sums[1], variances)[::-1]
        if (others := self.model.clique_size - 1) > 1:
            return matrix @ (others * self.cavity.in_clique.adding(self._etas[-2], variances))
        return matrix

    def densities(self) -> tuple[float, float]:
        """x by Eq. 59, and the complexity by Eq. 61.

        A clique's weight grows by the factor 1 - (1 - a) pi eta with each vertex that joins it.
        """
        y, k, rate = self.grid.y, self.model.clique_size, self.model.rate
        a, gain = np.exp(-y), -np.expm1(-y)
        eta = np.append(self.grid.pi, [0.0, 1.0])
        pi = eta[:, None]
        surveys = np.append(self._pi, self.model.atoms.p2)
        etas = [np.append(law, 1 - law.sum()) for law in self._etas]
        at_vertex = np.append(self._sums[2][-2::-1], [0.0, self._sums[2][-1]])
        joining = 1 - gain * pi * eta
        logs = [surveys @ np.log1p(-gain * pi * eta) @ law for law in etas]
        # y (1 - phi) is site + rate / k clique - rate link, and 1 - x is its slope in y.
        site, clique, link = -at_vertex @ np.log1p(-gain * eta), sum(logs), logs[-1]
        fresh = pi * (1 - gain * eta)
        slopes = ((eta * (1 - pi) + fresh) / k - fresh + a * pi * eta) / joining
        x = 1 - at_vertex @ eta - rate * surveys @ slopes @ etas[-1]
        return float(x), float(y * (x - 1) + site + rate * (clique / k - link))

    def lambda_max(self) -> float:
        """Eq. 44 for the ensemble. The grid's ends, which lump unlike surveys, are left out."""
        inner = self.linearised(variances=True)[_ENDS:-_ENDS, _ENDS:-_ENDS]
        return float(np.linalg.eigvals(inner).real.max())

    def relaxation_matrix(self) -> np.ndarray:
        """The linearised Eq. 76 on perturbations of zero mass, the constraint of Eq. 81."""
        derivative = self.linearised()
        return derivative - np.outer(self.weights, derivative.sum(axis=0))

    def cumulative(self, pi: np.ndarray) -> np.ndarray:
        """The weight of rho below each of `pi`."""
        with np.errstate(divide="ignore"):
            place = self.grid.position(np.log(pi) - np.log1p(-pi))
        edges = np.arange(self.grid.size + 1) - 0.5
        below = np.append(0, np.cumsum(self.weights))
        # Weights sample a density; summing them is the midpoint rule, corrected to fourth order.
        below += np.diff(self.weights, prepend=0, append=0) / 24
        return np.where(
            pi >= 1, 1.0, np.where(pi <= 0, 0.0, scipy.interpolate.CubicSpline(edges, below)(place))
        )


def solve_law(model: Model, y: float, refinement: float = 1.0, near: Law | None = None) -> Law:
    """The fixed point of Eq. 76, started from the solution `near` if there is one.

    Implicit steps along the flow of Eq. 75 lengthen into Newton's method as the residual falls.
    Following the flow keeps the iteration on the stable solution.
    """
    cavity = Cavity(model, y, refinement)
    law = Law(cavity, near.weights if near else _first_guess(model, cavity.grid))
    for _ in range(_MAX_STEPS):
        with np.errstate(over="ignore", invalid="ignore", divide="ignore"):
            change = law.updated() - law.weights
        residual = np.abs(change).sum()
        if not np.isfinite(residual):
            break
        inverse_time = min(5 * residual, 5.0)
        matrix = (1 + inverse_time) * np.eye(len(change)) - law.relaxation_matrix()
        weights = law.weights + np.linalg.solve(matrix, change)
        law = Law(cavity, weights / weights.sum())
        if residual < _TOLERANCE:  # that last step took the law down to rounding error
            return law
    raise ConvergenceError(f"the cavity equation did not converge for {model}, at y = {y:g}")


def _first_guess(model: Model, grid: Grid) -> np.ndarray:
    """A broad law whose mean h is of the size that c parents call for."""
    centre = np.log((np.log(max(model.c, 2)) + grid.y) / max(model.c, 2)) - 1
    weights = np.exp(-(((grid.log_odds - centre) / 2) ** 2) / 2)
    return weights / weights.sum()
