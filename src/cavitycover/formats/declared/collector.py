"""Collect a file's nodes, weights and edges as they come, and make the graph."""

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from cavitycover.formats.refusals import Refusal, notes_on_edges
from cavitycover.formats.source import Text
from cavitycover.formats.table.amounts import ErrorAt, weights_by_vertex
from cavitycover.formats.table.labels import relabelled, typed_names
from cavitycover.graphs.graph import Graph, build_graph

EDGE_WEIGHT_NAMES = ("weight", "value")
_WEIGHT = "weight"
_NAME_KEYS = ("label", "name")
_DEFAULT = object()  # stands for a node, in the values that apply to those with none of their own


class _Value(NamedTuple):
    node: Hashable
    written: str
    place: Any


def is_of_use(attribute: str) -> bool:
    """Return whether a node's attribute can give it a weight or a name. No other is looked at."""
    return attribute.lower() in (_WEIGHT, *_NAME_KEYS)


class GraphCollector:
    """Edges may come before their nodes, so the ids that they name are checked at the end.

    A `place` tells `error_at` where in the file a thing stands. By default it counts bytes.
    """

    def __init__(self, text: Text, error_at: ErrorAt | None = None) -> None:
        self._text = text
        self._error_at = error_at or text.error
        self._vertex_of: dict[Hashable, int] = {}  # by id, as first named by a node or an edge
        self._first_named_at: list[Any] = []  # for each vertex, a place
        self._label_of: dict[Hashable, str] = {}  # by id, for the nodes that are declared
        self._values: dict[str, list[_Value]] = {}  # by attribute, as that is spelt
        self._ends: list[int] = []
        self.has_edge_weights = False
        self.is_directed = False

    def add_node(self, node: Hashable, label: str | None, place: Any) -> None:
        """Declare a node by its id. Its vertex is called by the `label`, or else by the id."""
        if node is None:
            raise self._error_at(place, "this node has no id")
        if node in self._label_of:
            raise self._error_at(place, f"a second node has the id {node!r:.40}")
        self._vertex_named(node, place)
        self._label_of[node] = label or str(node)

    def has_node(self, node: Hashable, label: str | None) -> bool:
        """Return whether just this node has been declared before."""
        return self._label_of.get(node) == (label or str(node))

    def add_value(self, node: Hashable, attribute: str, written: str, place: Any) -> None:
        """Give a node a value for an attribute."""
        if is_of_use(attribute):
            self._values.setdefault(attribute, []).append(_Value(node, written.strip(), place))

    def add_default(self, attribute: str, written: str, place: Any) -> None:
        """Give an attribute the value that it has for a node with none of its own."""
        self.add_value(_DEFAULT, attribute, written, place)

    def add_edge(self, source: Hashable, target: Hashable, place: Any) -> None:
        """Add an edge between two ids."""
        if source is None or target is None:
            raise self._error_at(
                place, f"this edge has no {'source' if source is None else 'target'}"
            )
        self._ends.append(self._vertex_named(source, place))
        self._ends.append(self._vertex_named(target, place))

    def graph(self) -> Graph:
        """Return what has been collected, unless an edge names a node that was never declared."""
        for node, vertex in self._vertex_of.items():
            if node not in self._label_of:
                cause = f"an edge names {node!r:.40}, which is not a node"
                raise self._error_at(self._first_named_at[vertex], cause)
        ids = list(map(str, self._vertex_of))
        names = [self._label_of[node] for node in self._vertex_of]
        try:
            weights: Any = self._weights(names)
        except Refusal as fault:  # it matters only if the weights are used
            weights = fault
        pairs = np.array(self._ends, np.uint32).reshape(-1, 2)
        notes = self._text.notes + notes_on_edges(self.has_edge_weights, self.is_directed)
        graph = build_graph(pairs, len(ids), names, notes, weights)
        graph = relabelled(graph, names, ids)
        graph.other_names += [typed_names(each) for each in self._other_names() if each != names]
        return graph

    def _weights(self, names: list[str]) -> list[float] | None:
        """Return the values of the attribute "weight", or failing that of "Weight" or the like."""
        spellings = [attribute for attribute in self._values if attribute.lower() == _WEIGHT]
        if _WEIGHT in spellings:
            spellings = [_WEIGHT]
        values = [value for attribute in spellings for value in self._values[attribute]]
        if not values:
            return None

        defaults = [value for value in values if value.node is _DEFAULT]
        own = [value for value in values if value.node is not _DEFAULT]
        entries = [(self._vertex_of[node], written, place) for node, written, place in own]
        for vertex in sorted(set(range(len(names))) - {vertex for vertex, _, _ in entries}):
            missing = [(vertex, written, place) for _, written, place in defaults]
            entries += missing or [(vertex, "", self._first_named_at[vertex])]
        return weights_by_vertex(entries, names, self._error_at)

    def _other_names(self) -> list[list[str]]:
        """Return the values of each attribute such as "name" that gives every node its own."""
        namings = []
        for attribute, values in self._values.items():
            name_of = {value.node: value.written for value in values}
            names = [name_of.get(node, "") for node in self._vertex_of]
            if attribute.lower() in _NAME_KEYS and len(set(names) - {""}) == len(names):
                namings.append(names)
        return namings

    def _vertex_named(self, node: Hashable, place: Any) -> int:
        """Return the vertex of an id, and give it one if it is new."""
        vertex = self._vertex_of.setdefault(node, len(self._vertex_of))
        if vertex == len(self._first_named_at):
            self._first_named_at.append(place)
        return vertex
