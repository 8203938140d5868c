"""An ensemble of random graphs, as the cavity equations see it.

Each vertex is in a random number of cliques, with the generating function G0. Seen from one of
them, its number of others has G1 = G0' / G0'(1). The paper has Poisson numbers of lone edges.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
import scipy
from scipy.special import gammaln

from cavitycover.theory import closed_forms
from cavitycover.theory.closed_forms import Atoms


class Series(NamedTuple):
    """A power series, by the terms that it has."""

    powers: np.ndarray
    factors: np.ndarray

    def at(self, z: float) -> float:
        return float(self.factors @ z**self.powers)

    def derivative(self) -> "Series":
        kept = self.powers > 0
        return Series(self.powers[kept] - 1, (self.factors * self.powers)[kept])


class Model:
    def __init__(self, counts: Series, clique_size: int = 2, c: float | None = None) -> None:
        """`counts` is G0. `c` is given only if that is Poisson."""
        self.clique_size, self.is_poisson = clique_size, c is not None
        slope = counts.derivative()
        self.rate = slope.at(1.0) if c is None else c / (clique_size - 1)  # cliques at a vertex
        self.c = self.rate if c is None else c
        self.g0, self.g1 = counts, Series(slope.powers, slope.factors / (slope.at(1.0) or 1))

    @classmethod
    def poisson(cls, c: float, clique_size: int = 2) -> "Model":
        rate = c / (clique_size - 1)
        counts = np.arange(int(rate + 9 * math.sqrt(rate) + 20))
        logs = scipy.special.xlogy(counts, rate) - gammaln(counts + 1)
        shares = np.exp(logs - logs.max())
        return cls(Series(counts, shares / shares.sum()), clique_size, c)

    @property
    def is_papers(self) -> bool:
        return self.is_poisson and self.clique_size == 2

    def __str__(self) -> str:
        cliques = f" with cliques of {self.clique_size}" * (self.clique_size > 2)
        return f"c = {self.c:g}{cliques}" if self.is_poisson else "this law of degrees"

    def warns(self, share: float) -> float:
        """The share of vertices that warn, if that `share` of their neighbours do (Eq. 15)."""
        return self.g1.at((1 - share) ** (self.clique_size - 1))

    def gain(self, share: float) -> float:
        """The size of that map's slope."""
        others = self.clique_size - 1
        return self.g1.derivative().at((1 - share) ** others) * others * (1 - share) ** (others - 1)

    @cached_property
    def warning_fraction(self) -> float:
        return scipy.optimize.brentq(lambda rho: min(self.warns(rho), 1) - rho, 0, 1, xtol=1e-16)

    def symmetric_solution(self) -> tuple[float, float]:
        """Eq. 11 at WP's fixed point, and the growth of a bug there. It is stable up to 1."""
        if self.is_papers:
            return closed_forms.replica_symmetric_density(self.c), closed_forms.bug_growth(self.c)
        rho, k = self.warning_fraction, self.clique_size
        silent = (1 - rho) ** (k - 1)
        crowded = (
            k * rho - 1 + (1 - rho) ** k
        )  # a clique's warning vertices, less the one it allows
        return 1 - self.g0.at(silent) + self.rate * (crowded / k - rho * (1 - silent)), self.gain(
            rho
        )

    @cached_property
    def atoms(self) -> Atoms:
        """The outermost stable solution of Eq. 66. With p3 = 0, every survey is a warning."""
        if self.is_papers:
            return closed_forms.atoms(self.c)

        def excess(share: float) -> float:
            return self.warns(min(self.warns(share), 1)) - share

        rho = self.warning_fraction
        mesh = rho * np.concatenate(
            [np.geomspace(1e-9, 0.01, 40), 1 - np.geomspace(0.98, 1e-4, 200)]
        )
        first = next((k for k, share in enumerate(mesh) if excess(share) < -1e-15 * (k > 0)), None)
        if first is None:
            return Atoms(1 - rho, rho, 0.0)
        p2 = (
            scipy.optimize.brentq(excess, mesh[first - 1], mesh[first], xtol=1e-16)
            if first
            else 0.0
        )
        for _ in range(0 if first else 20):  # a tiny root, or none but 0 if there are no leaves
            p2 += excess(p2)
        rest = min(self.warns(p2), 1)
        return Atoms(1 - rest, p2, rest - p2)

    @property
    def margin(self) -> float:
        """How far the atoms are from slowing down without end: c - e for the paper's graphs."""
        if self.is_papers:
            return self.c - math.e
        _, p2, p3 = self.atoms
        return math.e * (1 - math.sqrt(self.gain(p2) * self.gain(p2 + p3)))
