"""A grid of log-odds, and the sum of independent terms on it.

With h = -ln(1 - pi), a vertex adds up its incoming h to S, and Eq. 50 reads
(e^h - 1)(e^S - 1) = e^y. In the log-odds u = ln(e^h - 1) and v = ln(e^S - 1) that is u + v = y:
a reflection, which is exact on a grid that is symmetric about y / 2. The nodes spread out
exponentially, so they span the many decades that the law covers near c = e.

A law is a vector of quadrature weights. A sum that falls between nodes is shared among the
nearest `_STENCIL` of them with Lagrange weights, which keeps smooth averages to that order.
"""

import math

import numpy as np
from scipy.special import expit, factorial

from cavitycover.compiled.jit import helper, kernel
from cavitycover.theory.models import Model, Series

_STENCIL = 10
_CORE, _SPACING = 10.0, 0.3  # within _CORE of y / 2, the nodes are about _SPACING apart
_LAGRANGE = 1 / (factorial(np.arange(_STENCIL)) * factorial(np.arange(_STENCIL))[::-1])
_LONG_SERIES = 256


class Grid:
    """The nodes for one model and y. `refinement` multiplies both their density and their reach."""

    def __init__(self, model: Model, y: float, refinement: float = 1.0) -> None:
        # Near e, the law's tails fall by a factor e over about 15 / (c - e)^2.
        # At large c it is narrow instead, and needs closer nodes.
        reach = refinement * (70 + 300 / model.margin**2)
        self.step = _SPACING / _CORE / refinement / max(1, model.c / 60) ** 0.35
        nodes = 2 * int(np.arcsinh(reach / _CORE) / self.step) + 1
        self.y, self.size = y, nodes
        self.log_odds = y / 2 + _CORE * np.sinh(self.step * (np.arange(nodes) - (nodes - 1) / 2))
        self.pi = expit(self.log_odds)

    def position(self, log_odds: np.ndarray) -> np.ndarray:
        """The fractional node number."""
        place = np.arcsinh((log_odds - self.y / 2) / _CORE) / self.step + (self.size - 1) / 2
        return place.clip(0, self.size - 1)


class Addition:
    """Adds terms ln(1 + e^(u - shift)), and gives the sum as such a u again.

    A law of sums has one more entry, its last: the weight of the sum of no terms.
    """

    def __init__(self, grid: Grid, shift: float = 0.0) -> None:
        self._shifted = grid.log_odds - shift
        self._sums = _sums(self._shifted)
        self._first, self._shares = _share(grid.position(self._sums + shift), _LAGRANGE)

    def adding(self, law: np.ndarray, squared_slopes: bool = False) -> np.ndarray:
        """The matrix that adds an independent sum drawn from `law` to a term at each node.

        With `squared_slopes`, it carries variances: (d sum / d term)^2 weighs each pair (Eq. 45).
        """
        weights = np.broadcast_to(law[:-1], self._sums.shape)
        if squared_slopes:
            ratio = np.logaddexp(0, -self._sums) - np.logaddexp(0, -self._shifted)[:, None]
            weights = weights * np.exp(2 * ratio)
        return _spread(self._first, self._shares, weights, law[-1]).T

    def compound(self, law: np.ndarray, *counts: Series) -> list[np.ndarray]:
        """For each generating function, the law of the sum of that many draws from `law`.

        A long series is cut into blocks (Paterson and Stockmeyer), so a hub costs the root of its
        degree.
        """
        step = np.zeros((len(law), len(law)))
        step[:-1, :-1], step[:, -1] = self.adding(law), law
        terms = 1 + max(int(series.powers.max(initial=0)) for series in counts)
        block = terms if terms <= _LONG_SERIES else 2 ** math.ceil(math.log2(terms) / 2)
        first = np.zeros((block, len(law)))
        first[0, -1] = 1
        for power in range(1, block):
            first[power] = step @ first[power - 1]
        leap = np.linalg.matrix_power(step, block) if block < terms else step
        sums = []
        for powers, factors in counts:
            table = np.zeros((-(-terms // block), block))
            table.flat[powers] = factors
            *earlier, total = table @ first
            for part in reversed(earlier):  # Horner's scheme
                total = leap @ total + part
            sums.append(total)
        return sums


@helper
def _log_sum(one: float, other: float) -> float:
    gap = abs(one - other)
    return max(one, other) + (math.log1p(math.exp(-gap)) if gap < 50 else 0.0)


@kernel
def _sums(u: np.ndarray) -> np.ndarray:
    sums = np.empty((len(u), len(u)))
    for i in range(len(u)):
        for j in range(i + 1):
            sums[i, j] = sums[j, i] = _log_sum(_log_sum(u[i], u[j]), u[i] + u[j])
    return sums


@kernel
def _share(places: np.ndarray, lagrange: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The first of the nodes that share each place, and their shares."""
    n, half = len(places), _STENCIL // 2
    first, shares = np.empty((n, n), np.uint32), np.empty((n, n, _STENCIL))
    for i in range(n):
        for j in range(n):
            first[i, j] = min(max(int(places[i, j]) - half + 1, 0), n - _STENCIL)
            gap, before, after = places[i, j] - first[i, j], 1.0, 1.0
            # One-sided stencils would oscillate, so values at the grid's ends are shared linearly.
            if places[i, j] < half or places[i, j] > n - 1 - half:
                for node in range(_STENCIL):
                    shares[i, j, node] = max(1 - abs(gap - node), 0.0)
                continue
            for node in range(_STENCIL):
                shares[i, j, node] = lagrange[node] * before
                before *= gap - node
            for node in range(_STENCIL - 1, -1, -1):
                shares[i, j, node] *= after
                after *= node - gap
    return first, shares


@kernel
def _spread(first: np.ndarray, shares: np.ndarray, weights: np.ndarray, alone: float) -> np.ndarray:
    n = len(first)
    spread = np.zeros((n, n))
    for i in range(n):
        spread[i, i] = alone
        for j in range(n):
            for node in range(_STENCIL):
                spread[i, first[i, j] + np.uint32(node)] += shares[i, j, node] * weights[i, j]
    return spread
