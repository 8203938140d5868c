"""What the readers of GML and GraphML share: collecting nodes and edges as they come."""

import numpy as np

from cavitycover.formats.labels import relabelled
from cavitycover.formats.remarks import clipped, notes_on_edges
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import Graph, build_graph

EDGE_WEIGHT_NAMES = ("weight", "value")


class GraphCollector:
    """Edges may come before their nodes, so the ids that they name are checked at the end.

    A `place` is a position in the text, in bytes, for an error to name its line.
    """

    def __init__(self, text: Text) -> None:
        self._text = text
        self._vertex_of: dict[str, int] = {}  # by id, as first named by a node or an edge
        self._first_named_at: list[int] = []  # for each vertex, a place
        self._label_of: dict[str, str] = {}  # by id, for the nodes that are declared
        self._ends: list[int] = []
        self.weight_of: dict[str, str] = {}  # by id, as spelt
        self.default_weight: str | None = None
        self.has_edge_weights = False
        self.is_directed = False

    def add_node(self, values: dict[str, str], place: int) -> None:
        """Declare a node, from its "id" and its optional "label"."""
        node = self._required(values, "id", "node", place)
        if node in self._label_of:
            raise self._text.error(place, f"a second node has the id {clipped(node)!r}")
        self._vertex_named(node, place)
        self._label_of[node] = values.get("label") or node

    def add_edge(self, values: dict[str, str], place: int) -> None:
        """Add an edge, from its "source" and "target"."""
        for end in ("source", "target"):
            self._ends.append(self._vertex_named(self._required(values, end, "edge", place), place))

    def graph(self) -> Graph:
        """Return what has been collected, unless an edge names a node that was never declared."""
        for node, vertex in self._vertex_of.items():
            if node not in self._label_of:
                cause = f"an edge names {clipped(node)!r}, which is not a node"
                raise self._text.error(self._first_named_at[vertex], cause)
        ids = list(self._vertex_of)
        names = [self._label_of[node] for node in ids]
        weights = [self.weight_of.get(node, self.default_weight) for node in ids]
        pairs = np.array(self._ends, np.uint32).reshape(-1, 2)
        notes = notes_on_edges(self.has_edge_weights, self.is_directed)
        graph = build_graph(pairs, len(ids), names, notes, weights)
        return relabelled(graph, names, ids, self._text.notes)

    def _required(self, values: dict[str, str], key: str, owner: str, place: int) -> str:
        if key not in values:
            raise self._text.error(place, f"this {owner} has no {key}")
        return values[key]

    def _vertex_named(self, node: str, place: int) -> int:
        """Return the vertex of an id, and give it one if it is new."""
        if node not in self._vertex_of:
            self._vertex_of[node] = len(self._vertex_of)
            self._first_named_at.append(place)
        return self._vertex_of[node]
