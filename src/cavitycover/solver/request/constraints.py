"""The vertices that a user wants in the cover or out of it, and a cover to start from."""

from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, NamedTuple

import numpy as np

from cavitycover.base.arrays import as_array, as_scalar, is_array
from cavitycover.base.errors import InputError
from cavitycover.graphs.graph import Graph, vertex_by_name

_TRUTH_TYPES = {bool, np.bool_}


class Constraints(NamedTuple):
    """Sets of vertices that do not contradict each other, or the graph."""

    included: np.ndarray
    excluded: np.ndarray
    start: np.ndarray | None


def checked_constraints(graph: Graph, include: Any, exclude: Any, start: Any) -> Constraints:
    """Return the sets that three masks or collections of labels stand for. Each may be None."""
    nothing = np.zeros(graph.n_vertices, bool)
    if include is None and exclude is None and start is None:
        return Constraints(nothing, nothing, None)

    labels = graph.labels
    vertex_of = vertex_by_name(graph)
    included = nothing if include is None else _set_of("include", include, graph, vertex_of)
    excluded = nothing if exclude is None else _set_of("exclude", exclude, graph, vertex_of)
    covered = None if start is None else _set_of("start", start, graph, vertex_of)

    def refuse_any(vertices: np.ndarray, cause: str) -> None:
        if vertices.any():
            raise InputError(cause.format(repr(labels[int(vertices.argmax())])))

    refuse_any(included & excluded, "vertex {} is both included and excluded")
    if edge := _edge_within(graph, excluded):
        raise InputError(f"exclude leaves {edge} uncovered")
    if covered is not None:
        if edge := _edge_within(graph, ~covered):
            raise InputError(f"start is no cover: it leaves {edge} uncovered")
        refuse_any(included & ~covered, "start lacks vertex {}, which is included")
        refuse_any(excluded & covered, "start holds vertex {}, which is excluded")
    return Constraints(included, excluded, covered)


def _set_of(argument: str, given: Any, graph: Graph, vertex_of: dict[Hashable, int]) -> np.ndarray:
    """Return the set of vertices that labels or a mask give. `argument` names them in an error."""
    if hasattr(given, "iloc") and given.ndim == 1 and given.dtype == bool:  # it goes by its index
        given = given if _has_truth_values(vertex_of) else given.index[given.to_numpy()]
    if is_array(given):
        given = as_array(given).tolist()
    if isinstance(given, str | bytes | Mapping) or not np.iterable(given):
        raise InputError(
            f"{argument} takes a list or a set of labels, or a mask, not {given!r:.40}"
        )
    items = list(given)

    # Python takes True for 1, so a mask must not be looked up as labels.
    if _has_truth_values(items) and not _has_truth_values(vertex_of):
        is_in_order = not isinstance(given, Set) and len(items) == graph.n_vertices
        if not is_in_order or not set(map(type, items)) <= _TRUTH_TYPES:
            wanted = f"True or False for each of the {graph.n_vertices:,} vertices"
            raise InputError(f"{argument} takes labels, or a mask with {wanted}")
        return np.array(items)
    chosen = np.zeros(graph.n_vertices, bool)
    chosen[[_vertex(argument, label, vertex_of) for label in items]] = True
    return chosen


def _vertex(argument: str, label: Any, vertex_of: dict[Hashable, int]) -> int:
    try:
        return vertex_of[label if label in vertex_of else as_scalar(label)]
    except (KeyError, TypeError):
        raise InputError(f"{argument}: the graph has no vertex {label!r:.60}") from None


def _has_truth_values(labels: Iterable[Hashable]) -> bool:
    return not _TRUTH_TYPES.isdisjoint(map(type, labels))


def _edge_within(graph: Graph, vertices: np.ndarray) -> str | None:
    """Return words for an edge or a loop that has no end outside the set, if there is one."""
    looped = graph.self_loops[vertices[graph.self_loops]]
    if len(looped):
        return f"the loop at {graph.labels[looped[0]]!r}"
    if graph.adjacency.is_covered_by(~vertices):
        return None
    edges = graph.adjacency.edges()
    u, v = edges[vertices[edges].all(axis=1).argmax()].tolist()
    return f"the edge between {graph.labels[u]!r} and {graph.labels[v]!r}"
