"""Correlated degrees: the vertices sorted into classes by degree, and how the classes mix."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import scipy

from cavitycover.graphs.adjacency import Adjacency

# A degree is left out of a law if it has less than this share of the vertices and of the edges.
_NEGLIGIBLE_SHARE = 1e-12
# Degrees are merged into their neighbours while that moves x by less than about this in each place.
_MERGING_ERROR = 5e-9


class DegreeClasses(NamedTuple):
    """The degrees above 0, in rising order. What the shares lack of 1 is isolated vertices."""

    degrees: np.ndarray
    shares: np.ndarray  # of the vertices
    mixing: np.ndarray  # row d is P(d'|d), the law of the degree of a neighbour
    x_err: float = 0.0  # about the most by which merging some degrees has moved x

    @property
    def c(self) -> float:
        """The mean degree."""
        return float(self.shares @ self.degrees)

    @property
    def edge_shares(self) -> np.ndarray:
        """Each class's share of the ends of the edges, q_d = d p_d / c."""
        return self.shares * self.degrees / self.c

    def parts(self) -> Iterator[tuple[float, "DegreeClasses"]]:
        """Yield each group of classes that has no edge to the others, after its share."""
        # Only the pattern counts: SciPy would take a tiny entry of a dense matrix for 0.
        count, part_of = scipy.sparse.csgraph.connected_components(self.mixing > 0)
        for part in range(count):
            inside = part_of == part
            share = float(self.shares[inside].sum())
            mixing = self.mixing[np.ix_(inside, inside)]
            yield share, DegreeClasses(self.degrees[inside], self.shares[inside] / share, mixing)


def classes_with_assortativity(degrees: np.ndarray, shares: np.ndarray, r: float) -> DegreeClasses:
    """Return the classes of a law, with P(d'|d) = r [d = d'] + (1 - r) q_d'."""
    c = shares @ degrees
    is_common = (shares >= _NEGLIGIBLE_SHARE) | (shares * degrees > _NEGLIGIBLE_SHARE * c)
    kept = is_common & (degrees > 0)
    degrees, shares, x_err = _merged(degrees[kept], shares[kept])
    edge_shares = shares * degrees / (shares @ degrees)
    return DegreeClasses(degrees, shares, r * np.eye(len(degrees)) + (1 - r) * edge_shares, x_err)


def classes_of(graph: Adjacency) -> DegreeClasses:
    """Return the classes of a graph, with P(d'|d) counted along its edges."""
    vertex_degrees = graph.degrees()
    degrees, counts = np.unique(vertex_degrees[vertex_degrees > 0], return_counts=True)
    size = len(degrees)
    class_of = np.searchsorted(degrees, vertex_degrees)
    pairs = np.repeat(class_of * size, vertex_degrees) + class_of[graph.neighbours]
    edges_between = np.bincount(pairs, minlength=size**2).reshape(size, size)
    return DegreeClasses(degrees, counts / graph.n, edges_between / (counts * degrees)[:, None])


def _merged(degrees: np.ndarray, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """Return a law with fewer degrees, which a long tail needs, and how far that may move x.

    The vertices of a dropped degree go to the kept ones on both sides of it, in the proportion that
    keeps the number of edges.
    """
    if len(degrees) <= 2:
        return degrees, shares, 0.0
    kept = degrees[_places_to_keep(degrees, shares)]
    above = np.searchsorted(kept, degrees).clip(1)
    low, high = kept[above - 1], kept[above]
    upward = (degrees - low) / (high - low)
    going_up = np.bincount(above, shares * upward, len(kept))
    going_down = np.bincount(above - 1, shares * (1 - upward), len(kept))
    return kept, going_up + going_down, float(shares @ _interpolation_errors(degrees, low, high))


def _places_to_keep(degrees: np.ndarray, shares: np.ndarray) -> list[int]:
    """Split the range of degrees at its worst place, until each piece can be interpolated."""
    kept = [0, len(degrees) - 1]
    pieces = [(0, len(degrees) - 1)]
    while pieces:
        low, high = pieces.pop()
        inside = slice(low + 1, high)
        errors = shares[inside] * _interpolation_errors(degrees[inside], *degrees[[low, high]])
        if errors.sum() > _MERGING_ERROR:
            worst = low + 1 + int(errors.argmax())
            kept.append(worst)
            pieces += [(low, worst), (worst, high)]
    return sorted(kept)


def _interpolation_errors(degrees: np.ndarray, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """Return about the most by which a line from `low` to `high` misses a vertex's part in x.

    That part varies like e^(-m d), whose curvature is at most about 0.5 / d^2, whatever m is.
    """
    return (degrees / low - 1) * (high / degrees - 1) / 4
