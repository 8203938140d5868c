"""`solve --independent-set`: a cover's figures as those of the other vertices, and back."""

import math
from collections.abc import Hashable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.formats.weights import weights_and_notes
from cavitycover.graphs.graph import Graph, labels_of
from cavitycover.graphs.scaling import are_whole, float_above, is_lighter, of_one_type, total
from cavitycover.solver.request.constraints import checked_constraints
from cavitycover.solver.solution import Solution


class IndependentSet(NamedTuple):
    """The vertices outside a cover."""

    size: int
    weight: float
    upper_bound: float

    @classmethod
    def outside(cls, solution: Solution, graph: Graph, weights: Any) -> "IndependentSet":
        """Return the figures. With real weights, the bound is rounded up."""
        values = _values(graph, weights)
        weight = total(values[~solution.covered])
        size = graph.n_vertices - solution.size
        if solution.optimal:
            return cls(size, weight, weight)
        if are_whole(values):
            return cls(size, weight, total(values) - solution.lower_bound)
        most_in_all = Fraction(math.nextafter(total(values), math.inf))
        return cls(size, weight, float_above(most_in_all - Fraction(solution.lower_bound)))


def start_from(
    listed: list[Hashable], graph: Graph, weights: Any, include: Any, exclude: Any
) -> list[Hashable]:
    """Return the cover for a list that is an independent set, or is itself a cover.

    One side of a bipartite graph is both. It then gives the lighter of its two covers.
    """
    checked_constraints(graph, include, exclude, None)
    chosen = set(listed)
    is_listed = np.array([label in chosen for label in graph.labels], bool)
    covers = []
    causes = []
    for covered in (~is_listed, is_listed):
        try:
            checked_constraints(graph, include, exclude, labels_of(graph, covered))
        except InputError as error:
            causes.append(error)
        else:
            covers.append(covered)
    if not covers:
        raise InputError(
            f"--start is neither an independent set nor a cover that fits. Taking the vertices "
            f"outside it, {causes[0]}. Taking those in it, {causes[1]}"
        )
    is_last_lighter = is_lighter(_values(graph, weights), covers[-1], covers[0])
    return labels_of(graph, covers[-1] if is_last_lighter else covers[0])


def _values(graph: Graph, weights: Any) -> np.ndarray:
    values, _ = weights_and_notes(weights, graph)
    return np.ones(graph.n_vertices, np.int64) if values is None else of_one_type(values)
