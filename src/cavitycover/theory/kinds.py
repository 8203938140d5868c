"""The kind of random graph that a user's arguments describe, if the theory reaches it."""

import math
from collections.abc import Mapping

from cavitycover.base.arguments import real_number
from cavitycover.base.errors import InputError
from cavitycover.graphs.degrees import checked_assortativity, checked_clique_size, checked_law
from cavitycover.graphs.graph import Graph
from cavitycover.theory.degree_classes import DegreeClasses, classes_of, classes_with_assortativity
from cavitycover.theory.models import Model, Series

# Between e and this degree, the complexity is of the size of rounding error.
MIN_DEGREE = 2.72
MAX_DEGREE = 1000.0


def checked_kind(
    c: float | None,
    degrees: Mapping[int, float] | None,
    clique_size: int,
    assortativity: float = 0.0,
    like: Graph | None = None,
) -> Model | DegreeClasses:
    """Return the kind of graph that the arguments of `ensemble` describe, or say what is wrong."""
    if like is not None:
        if c is not None or degrees is not None or clique_size != 2 or assortativity != 0:
            raise InputError(
                "a network to imitate has its own degrees and correlations, so it goes with no "
                "mean degree, law of degrees, clique size or assortativity"
            )
        if not like.n_vertices:
            raise InputError("the network to imitate has no vertices")
        return classes_of(like.adjacency)

    size = checked_clique_size(c, degrees, clique_size)
    r = checked_assortativity(assortativity, size)
    if degrees is not None:
        model = Model(Series(*checked_law(degrees)))
    elif size > 2 or r > 0:
        model = Model.poisson(real_number("the mean degree c", c, 0, MAX_DEGREE), size)
    else:
        model = Model.poisson(checked_degree(c))
    return classes_with_assortativity(*model.g0, r) if r > 0 else model


def in_range(c: float) -> bool:
    """Return whether `ensemble` has an answer for the paper's graphs of this mean degree."""
    return 0 <= c <= math.e or MIN_DEGREE <= c <= MAX_DEGREE


def checked_degree(c: float | None) -> float:
    """Return the mean degree of the paper's graphs as a float, if it is `in_range`."""
    c = real_number("the mean degree c", c, 0, MAX_DEGREE)
    if not in_range(c):
        raise InputError(
            f"c = {c} is too close to e to resolve; between e and {MIN_DEGREE} there is no result"
        )
    return c
