"""Eq. 76 on a grid, for correlated degrees.

Each degree d has a law of surveys of its own. It receives from the mixture of all those laws by
P(d'|d), and sends by Eq. 50 with d - 1 draws from that mixture.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
import scipy  # loads scipy.sparse.linalg only when it is used
from scipy.special import expit, logit

from cavitycover.base.errors import ConvergenceError
from cavitycover.theory.correlated_model import CorrelatedModel
from cavitycover.theory.flow import settled
from cavitycover.theory.grid import INNER_NODES, Addition, Carried, Grid
from cavitycover.theory.models import Series
from cavitycover.theory.survey_law import Densities

# This grid spreads out sooner than that of a single law, and so needs only 40% of the nodes.
_EVEN_REACH = 3.0
_TOLERANCE = 1e-7  # of the residual; one more step of Newton's follows
_LEAST_P3 = 1e-12  # a class with fewer surveys between 0 and 1, such as the leaves, is left at rest
_FURTHEST_START = 8.0  # in log-odds, for a class whose chance of a warning is 0 or 1
_MOST_BYTES = 1e9  # for the matrices of one step

# The linear equations of a step need only be solved to this share of its size.
_STEP_PRECISION = 1e-4
_KRYLOV_VECTORS = 200  # at most, for one step; more would cost memory, and few steps need as many
_EIGENVALUE_PRECISION = 1e-9
_ARNOLDI_VECTORS = 60  # three times SciPy's default, since the eigenvalues crowd together near 1


class CorrelatedLaw:
    """For each class, a row of `weights`: the law of its surveys strictly between 0 and 1.

    In the private laws, the last entry is the weight at 0, and what is missing from 1 lies at 1.
    """

    def __init__(
        self, model: CorrelatedModel, grid: Grid, addition: Addition, weights: np.ndarray
    ) -> None:
        self.model = model
        self.grid = grid
        self.y = grid.y
        self.weights = weights
        self._addition = addition
        p1, _, p3 = model.atoms
        # For each class, the laws of the surveys that it sends and that it receives.
        self._sent = np.column_stack([p3[:, None] * weights, p1])
        self._received = model.classes.mixing @ self._sent
        self._moving = np.flatnonzero(p3 > _LEAST_P3)  # the classes that are solved for
        self._mixing = model.classes.mixing[np.ix_(self._moving, self._moving)]

    def _sums_at(self, place: int, *left_out: int) -> list[np.ndarray]:
        """Return the laws of the sum S at a vertex of that class, less so many of its terms."""
        d = self.model.classes.degrees[place]
        counts = (Series(np.array([d - fewer]), np.ones(1)) for fewer in left_out)
        return self._addition.compound(self._received[place], *counts)

    @cached_property
    def _sums(self) -> np.ndarray:
        """For each moving class, the laws of S over all its neighbours but one, and but two."""
        return np.array([self._sums_at(place, 1, 2) for place in self._moving.tolist()])

    @cached_property
    def _change(self) -> np.ndarray:
        """The right-hand side of Eq. 76, less the left. Reversing the grid is Eq. 50."""
        between = self._sums[:, 0, :-1]
        return between[:, ::-1] / between.sum(axis=1, keepdims=True) - self.weights[self._moving]

    @property
    def residual(self) -> float:
        """The most weight that one iteration of Eq. 76 moves in any class."""
        return float(np.abs(self._change).sum(axis=1).max())

    def stepped(self, inverse_duration: float) -> "CorrelatedLaw":
        """Return the laws after an implicit step along the flow of Eq. 75."""
        rho = self.weights[self._moving]
        p3 = self.model.atoms.p3[self._moving, None]
        derivative = self._derivative(Carried.WEIGHT)

        def implicit_step(shift: np.ndarray) -> np.ndarray:
            response = derivative(p3 * shift) / p3
            response -= rho * response.sum(axis=1, keepdims=True)  # each law stays normalised
            return (1 + inverse_duration) * shift - response

        shift, _ = scipy.sparse.linalg.gmres(
            self._operator(implicit_step),
            self._change.ravel(),
            rtol=_STEP_PRECISION,
            restart=_KRYLOV_VECTORS,
            maxiter=1,  # the next step makes up for what this one leaves
        )
        weights = self.weights.copy()
        weights[self._moving] += shift.reshape(rho.shape)
        weights /= weights.sum(axis=1, keepdims=True)
        return CorrelatedLaw(self.model, self.grid, self._addition, weights)

    def densities(self) -> Densities:
        """Return x by Eq. 59, and the complexity by Eq. 61, with each term averaged over d."""
        return self._densities

    @cached_property
    def _densities(self) -> Densities:
        classes = self.model.classes
        a = np.exp(-self.y)
        one_less_a = -np.expm1(-self.y)

        # Here every law has an entry for each node, and then one for 1. A 0 adds to no term.
        values = np.append(self.grid.pi, 1.0)
        whole_sum = classes.shares @ [self._sums_at(k, 0)[0] for k in range(len(classes.shares))]
        law_of_marginals = np.append(whole_sum[-2::-1], whole_sum[-1])
        sent = np.column_stack([self._sent[:, :-1], self.model.atoms.p2])
        law_of_pairs = (classes.edge_shares * sent.T) @ classes.mixing @ sent
        both_warn = np.outer(values, values)

        joining = 1 - one_less_a * both_warn
        conflicts = np.sum(law_of_pairs * a * both_warn / joining)
        x = 1 - law_of_marginals @ values - classes.c / 2 * conflicts
        site = -law_of_marginals @ np.log1p(-one_less_a * values)
        link = np.sum(law_of_pairs * np.log1p(-one_less_a * both_warn))
        complexity = self.y * (x - 1) + site - classes.c / 2 * link
        return Densities(float(x), float(complexity))

    def growth_of(self, carried: Carried) -> float:
        """Return the factor by which variances (Eq. 44) or bugs grow in a step."""
        derivative = self._derivative(carried)
        is_inner = np.zeros(self.grid.size)
        is_inner[INNER_NODES] = 1
        start = np.tile(is_inner, len(self._moving))
        try:
            (largest,) = scipy.sparse.linalg.eigs(
                self._operator(lambda amounts: is_inner * derivative(amounts)),
                k=1,
                which="LR",
                v0=start,
                ncv=min(_ARNOLDI_VECTORS, len(start)),
                tol=_EIGENVALUE_PRECISION,
                return_eigenvectors=False,
            )
        except scipy.sparse.linalg.ArpackError:
            raise ConvergenceError(f"an eigenvalue did not converge for {self.model}") from None
        return float(largest.real)

    def _derivative(self, carried: Carried) -> Callable[[np.ndarray], np.ndarray]:
        """Return the map that takes small amounts of what is `carried` through Eq. 76."""
        size = self.grid.size
        through_vertex = np.empty((len(self._moving), size, size))
        for matrix, but_two in zip(through_vertex, self._sums[:, 1], strict=True):
            matrix[:] = self._addition.matrix_adding(but_two, carried)[::-1]
        others = self.model.classes.degrees[self._moving, None] - 1

        def derivative(amounts: np.ndarray) -> np.ndarray:
            received = self._mixing @ amounts
            return others * (through_vertex @ received[:, :, None])[:, :, 0]

        return derivative

    def _operator(self, function: Callable[[np.ndarray], np.ndarray]) -> Any:
        """Return a linear function of the moving classes' laws, as SciPy's solvers take it."""
        shape = len(self._moving), self.grid.size
        length = shape[0] * shape[1]
        return scipy.sparse.linalg.LinearOperator(
            (length, length), lambda flat: function(flat.reshape(shape)).ravel(), dtype=float
        )


def solve_correlated_law(
    model: CorrelatedModel, y: float, refinement: float = 1.0, near: CorrelatedLaw | None = None
) -> CorrelatedLaw:
    """Return the fixed point of Eq. 76. It starts from the solution `near`, if there is one."""
    grid = Grid(model, y, refinement, _EVEN_REACH)
    n_moving = np.count_nonzero(model.atoms.p3 > _LEAST_P3)
    if n_moving * grid.size**2 * np.dtype(float).itemsize > _MOST_BYTES:
        raise ConvergenceError(f"{n_moving:,} different degrees are too many to solve 1RSB for")
    weights = near.weights if near else _first_guess(model, grid)
    law = settled(CorrelatedLaw(model, grid, Addition(grid), weights), _TOLERANCE)
    if law is None:
        raise ConvergenceError(f"the cavity equation did not converge for {model}, at y = {y:g}")
    return law


def _first_guess(model: CorrelatedModel, grid: Grid) -> np.ndarray:
    """Return a broad bell curve for each class, around its chance of a warning."""
    chances = model.rho.clip(expit(-_FURTHEST_START), expit(_FURTHEST_START))
    return np.array([grid.bell(centre) for centre in logit(chances)])
