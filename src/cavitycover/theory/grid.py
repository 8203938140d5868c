"""Eq. 76 on a grid, with no sampling.

With h = -ln(1 - pi), the sum S of a vertex's incoming h is compound Poisson, and Eq. 50 reads
(e^h - 1)(e^S - 1) = e^y. In the log-odds u = ln(e^h - 1) and v = ln(e^S - 1) that is u + v = y:
a reflection, which is exact on a grid that is symmetric about y / 2. The nodes spread out
exponentially, so they span the many decades that the law covers near c = e.

A law is a vector of quadrature weights. A sum that falls between nodes is shared among the
nearest `_STENCIL` of them with Lagrange weights, which keeps smooth averages to that order.
"""

from functools import cached_property

import numpy as np
import scipy
from scipy import sparse
from scipy.special import expit, factorial, gammaln

from cavitycover.base.errors import ConvergenceError
from cavitycover.theory.closed_forms import atoms

_STENCIL = 10
_CORE, _SPACING = 10.0, 0.3  # within _CORE of y / 2, the nodes are about _SPACING apart
_MAX_STEPS, _TOLERANCE = 300, 1e-12


class Grid:
    """The nodes for one c and y, and the addition of two h on them.

    `refinement` multiplies both the density of the nodes and their reach.
    """

    def __init__(self, c: float, y: float, refinement: float = 1.0) -> None:
        # Near e, the law's tails fall by a factor e over about 15 / (c - e)^2.
        # At large c it is narrow instead, and needs closer nodes.
        reach = refinement * (70 + 300 / (c - np.e) ** 2)
        self._step = _SPACING / _CORE / refinement / max(1, c / 60) ** 0.35
        nodes = 2 * int(np.arcsinh(reach / _CORE) / self._step) + 1
        self.y, self.size = y, nodes
        self.log_odds = y / 2 + _CORE * np.sinh(self._step * (np.arange(nodes) - (nodes - 1) / 2))
        self.pi = expit(self.log_odds)
        u, w = self.log_odds[:, None], self.log_odds[None, :]
        self.sums = np.logaddexp(np.logaddexp(u, w), u + w)  # the log-odds of h + h'
        targets, shares = self._share(self.sums)
        first, second = np.indices(self.sums.shape, np.int32)
        rows, columns = (targets * nodes + first).ravel(), np.tile(second.ravel(), _STENCIL)
        self._addition = sparse.coo_array((shares.ravel(), (rows, columns)), (nodes**2, nodes))

    def position(self, log_odds: np.ndarray) -> np.ndarray:
        """The fractional node number."""
        place = np.arcsinh((log_odds - self.y / 2) / _CORE) / self._step + (self.size - 1) / 2
        return place.clip(0, self.size - 1)

    def _share(self, log_odds: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The nodes that share each of a matrix of values, and their shares."""
        place = self.position(log_odds)
        first = (place.astype(np.int32) - _STENCIL // 2 + 1).clip(0, self.size - _STENCIL)
        stencil = np.arange(_STENCIL, dtype=np.int32)[:, None, None]
        gaps = place - first - stencil
        shares = np.ones_like(gaps) / (factorial(stencil) * factorial(stencil[::-1]))
        before, after = np.ones_like(place), np.ones_like(place)
        for node in range(1, _STENCIL):
            before *= gaps[node - 1]
            after *= -gaps[-node]
            shares[node] *= before
            shares[-node - 1] *= after
        # One-sided stencils would oscillate, so values at the grid's ends are shared linearly.
        edge = (place < _STENCIL // 2) | (place > self.size - 1 - _STENCIL // 2)
        shares[:, edge] = (1 - np.abs(gaps[:, edge])).clip(0)
        return first + stencil, shares

    def adding(self, law: np.ndarray, factors: np.ndarray | None = None) -> np.ndarray:
        """The matrix that adds an independent term drawn from `law`.

        `factors[i, j]` weighs the sum of a term at node i and the added one at node j.
        """
        table = self._addition
        if factors is not None:
            weighted = table.data * np.tile(factors.ravel(), _STENCIL)
            table = sparse.coo_array((weighted, table.coords), table.shape)
        return (table @ law).reshape(self.size, self.size)


class Law:
    """A law rho of the surveys strictly between 0 and 1, and what Eq. 76 makes of it."""

    def __init__(self, c: float, grid: Grid, weights: np.ndarray) -> None:
        self.c, self.grid, self.weights = c, grid, weights
        self.atoms = atoms(c)
        self._rate = c * self.atoms.p3

    @cached_property
    def _sum(self) -> np.ndarray:
        """The law of S, given that it has at least one term."""
        terms = np.arange(1, int(self._rate + 9 * np.sqrt(self._rate) + 14))
        logs = terms * np.log(self._rate) - gammaln(terms + 1)
        poisson = np.exp(logs - logs.max())
        add = self.grid.adding(self.weights)
        total = np.zeros(self.grid.size)
        for probability in poisson[::-1] / poisson.sum():  # Horner's scheme
            total = add @ total + probability * self.weights
        return total

    def updated(self) -> np.ndarray:
        """The right-hand side of Eq. 76."""
        return self._sum[::-1]

    def linearised(self, factors: np.ndarray | None = None) -> np.ndarray:
        """The derivative of Eq. 76: Eq. 79, but for its term -epsilon.

        The perturbed parent is either alone (weight c p2), or joins others (weight c (1 - p1) -
        c p2 = c p3).
        """
        alone = self.c * self.atoms.p2 * np.eye(self.grid.size)
        return (alone + self._rate * self.grid.adding(self._sum, factors))[::-1]

    def densities(self) -> tuple[float, float]:
        """x by Eq. 59, and the complexity by Eq. 61."""
        y, (_, p2, p3) = self.grid.y, self.atoms
        a, gain = np.exp(-y), -np.expm1(-y)
        pi, mass = np.append(self.grid.pi, 1.0), np.append(p3 * self.weights, p2)
        both = np.outer(pi, pi)
        x = 1 - mass @ pi - self.c / 2 * mass @ (a * both / (1 - gain * both)) @ mass
        site = -y - mass @ np.log1p(-gain * pi)  # a vertex's normalisation is a / (1 - gain pi)
        link = mass @ np.log1p(-gain * both) @ mass
        return float(x), float(y * x + site - self.c / 2 * link)

    def lambda_max(self) -> float:
        """Eq. 44 for the ensemble. In log-odds, dv / du = pi / (1 - e^-S) for each parent."""
        log_ratio = np.logaddexp(0, -self.grid.sums) - np.logaddexp(0, -self.grid.log_odds)[:, None]
        return float(np.linalg.eigvals(self.linearised(np.exp(2 * log_ratio))).real.max())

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


def solve_law(c: float, y: float, refinement: float = 1.0, near: Law | None = None) -> Law:
    """The fixed point of Eq. 76 for c > e, started from the solution `near` if there is one.

    Implicit steps along the flow of Eq. 75 lengthen into Newton's method as the residual falls.
    Following the flow keeps the iteration on the stable solution.
    """
    grid = Grid(c, y, refinement)
    law = Law(c, grid, near.weights if near else _first_guess(c, grid))
    for _ in range(_MAX_STEPS):
        with np.errstate(over="ignore", invalid="ignore"):
            change = law.updated() - law.weights
        residual = np.abs(change).sum()
        if not np.isfinite(residual):
            break
        inverse_time = min(5 * residual, 5.0)
        matrix = (1 + inverse_time) * np.eye(grid.size) - law.relaxation_matrix()
        weights = law.weights + np.linalg.solve(matrix, change)
        law = Law(c, grid, weights / weights.sum())
        if residual < _TOLERANCE:  # that last step took the law down to rounding error
            return law
    raise ConvergenceError(f"the cavity equation did not converge at c = {c:g}, y = {y:g}")


def _first_guess(c: float, grid: Grid) -> np.ndarray:
    """A broad law whose mean h is of the size that c parents call for."""
    centre = np.log((np.log(c) + grid.y) / c) - 1
    weights = np.exp(-(((grid.log_odds - centre) / 2) ** 2) / 2)
    return weights / weights.sum()
