"""The vertices that a user wants in the cover or out of it, and a cover to start from."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.graphs.graph import Graph


class Constraints(NamedTuple):
    """Sets of vertices that do not contradict each other, or the graph."""

    included: np.ndarray
    excluded: np.ndarray
    start: np.ndarray | None


def checked_constraints(graph: Graph, include: Any, exclude: Any, start: Any) -> Constraints:
    """Return the sets that three collections of labels stand for. Each may be None."""
    nothing = np.zeros(graph.n_vertices, bool)
    if include is None and exclude is None and start is None:
        return Constraints(nothing, nothing, None)

    labels = graph.labels
    vertex_of = {label: vertex for vertex, label in enumerate(labels)}
    included = nothing if include is None else _set_of("include", include, vertex_of)
    excluded = nothing if exclude is None else _set_of("exclude", exclude, vertex_of)
    covered = None if start is None else _set_of("start", start, vertex_of)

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


def _set_of(argument: str, labels: Any, vertex_of: dict[Hashable, int]) -> np.ndarray:
    """Return the set of the vertices with these labels. `argument` names them in an error."""
    if isinstance(labels, str | bytes | Mapping) or not np.iterable(labels):
        raise InputError(f"{argument} takes a list or a set of labels, not {labels!r:.40}")
    chosen = np.zeros(len(vertex_of), bool)
    chosen[_vertices(argument, labels, vertex_of)] = True
    return chosen


def _vertices(argument: str, labels: Iterable[Any], vertex_of: dict[Hashable, int]) -> list[int]:
    vertices = []
    for label in labels.tolist() if isinstance(labels, np.ndarray) else labels:
        try:
            vertices.append(vertex_of[label])
        except (KeyError, TypeError):
            raise InputError(f"{argument}: the graph has no vertex {label!r:.60}") from None
        # Python takes True for 1, so a mask would silently name the vertices 0 and 1.
        if isinstance(label, bool | np.bool_) and not _has_truth_values(vertex_of):
            raise InputError(f"{argument} takes the vertices' labels, not True and False")
    return vertices


def _has_truth_values(labels: Iterable[Hashable]) -> bool:
    return any(isinstance(label, bool | np.bool_) for label in labels)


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
