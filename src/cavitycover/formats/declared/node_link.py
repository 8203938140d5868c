"""JSON that lists nodes and edges, as NetworkX, D3, Cytoscape, vis.js and others save it.

An edge is an object with "source" and "target", or with "from" and "to", or else a plain pair. Its
ends are the nodes' ids, or their positions in the list. With no list of nodes, they are labels.
"""

import json
import re
from collections import Counter
from collections.abc import Hashable
from typing import Any, NamedTuple

from cavitycover.formats.declared.collector import EDGE_WEIGHT_NAMES, GraphCollector, is_of_use
from cavitycover.formats.refusals import Refusal, clipped
from cavitycover.formats.source import Text
from cavitycover.formats.table.cells import NONZERO
from cavitycover.formats.table.names import names_the_ends
from cavitycover.graphs.graph import Graph

Path = tuple[str | int, ...]  # the keys and positions that lead to a part

_NODE_KEYS = ("nodes", "vertices")
_EDGE_KEYS = ("edges", "links")
_KEYS_OF_ENDS = (("source", "target"), ("from", "to"))
_SINGLE_KEYS = frozenset((*_NODE_KEYS, *_EDGE_KEYS, "id", "source", "target", "from", "to"))
_LONE_SURROGATE = re.compile("[\\ud800-\\udfff]")  # JSON can escape one, but no file can hold it
_PLAIN_IDS = (str, int, float)
_MOST_NESTED_ID = 10  # an id may be a tuple of tuples, and so on


class _Item(NamedTuple):
    """A node or an edge, and the way to it."""

    value: Any
    path: Path


class _Edge(NamedTuple):
    source: Any
    target: Any
    path: Path


def read_json(text: Text) -> Graph:
    """Return the graph of a JSON file."""

    def checked(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(by_key := dict(pairs)) < len(pairs):
            for key, count in Counter(key for key, _ in pairs).items():
                if count > 1 and key in _SINGLE_KEYS:
                    raise Refusal(f"{text.name}: the key {key!r} comes twice in one object")
        return by_key

    def number(written: str) -> float | str:  # 1e-400 stays text, so that no weight becomes 0
        return float(written) or (written if NONZERO.match(written) else 0.0)

    try:
        content = json.loads(
            text.data.decode(), object_pairs_hook=checked, parse_float=number, strict=False
        )
    except json.JSONDecodeError as error:
        rest = error.doc[error.pos :].strip()
        if not rest or error.msg.startswith("Unterminated"):
            raise text.error_at_end("the JSON is cut off") from None
        cause = f"broken JSON: {clipped(rest.splitlines()[0])!r} cannot stand here"
        raise Refusal(f"{text.name}, line {error.lineno}: {cause}") from None
    except Refusal:
        raise
    except (RecursionError, ValueError):
        cause = "the JSON is nested too deeply, or a number has thousands of digits"
        raise Refusal(f"{text.name}: {cause}") from None
    return _Reader(text).read(content)


class _Reader:
    def __init__(self, text: Text) -> None:
        self._text = text
        self._collector = GraphCollector(text, self._error)

    def _error(self, path: Path, cause: str) -> Refusal:
        way = "".join(f"[{step!r}]" for step in path)
        return Refusal(f"{self._text.name}, at {way or 'the top'}: {cause}")

    def read(self, content: Any) -> Graph:
        node_items, edge_items = self._find_lists(content)
        edges = [self._edge(item) for item in edge_items]
        if node_items is None:
            edges = self._without_header([_Edge(str(u), str(v), path) for u, v, path in edges])
            path_to = {end: edge.path for edge in edges for end in edge[:2]}
            node_items = [_Item(end, path) for end, path in path_to.items()]
        nodes = [_Item(_attributes(value), path) for value, path in node_items]

        ids = self._ids(nodes, edges)
        for node, (attributes, path) in zip(ids, nodes, strict=True):
            self._add_node(node, attributes, path)
        id_of = self._meanings_of_ends(ids, edges)
        for source, target, path in edges:
            self._collector.add_edge(id_of.get(source, source), id_of.get(target, target), path)
        return self._collector.graph()

    def _find_lists(self, content: Any) -> tuple[list[_Item] | None, list[_Item]]:
        """Return the nodes, or None if they are not listed, and the edges."""
        path: Path = ()
        if isinstance(content, dict) and not _edge_keys(content):
            wrapper = "elements" if "elements" in content else "graph"  # Cytoscape's, or JGF's
            if wrapper == "elements" or isinstance(content.get(wrapper), dict):
                content = content[wrapper]
                path = (wrapper,)
        if isinstance(content, list):
            return self._split_mixed_list(self._items(content, path))

        keys = _edge_keys(content) if isinstance(content, dict) else []
        filled = [key for key in keys if content[key]] or keys[:1]
        if len(filled) != 1:
            cause = "a JSON file, but without one list called edges or links, or one of pairs"
            raise self._error((), cause)
        self._collector.is_directed = content.get("directed") is True
        edges = self._items(content[filled[0]], (*path, filled[0]))
        for key in _NODE_KEYS:
            if isinstance(content.get(key), list | dict):
                return self._items(content[key], (*path, key)), edges
        return None, edges

    def _split_mixed_list(self, items: list[_Item]) -> tuple[list[_Item] | None, list[_Item]]:
        """Part a bare list into nodes and edges. Only Cytoscape's has nodes among its edges."""

        def is_node(item: _Item) -> bool:
            value = item.value
            return (
                isinstance(value, dict) and "data" in value and "source" not in _attributes(value)
            )

        for value, path in items:
            # Outside a list called "edges", three like cells may be a row of a matrix, or a set.
            if isinstance(value, list) and len(value) > 2 and type(value[2]) is type(value[1]):
                raise self._error(path, "an edge must be a pair, but this has a third vertex")
        nodes = list(filter(is_node, items))
        return nodes or None, [item for item in items if not is_node(item)]

    def _items(self, members: Any, path: Path) -> list[_Item]:
        """Return the members of a list, or of an object that has them under their ids."""
        if isinstance(members, list):
            return [_Item(value, (*path, k)) for k, value in enumerate(members)]
        if isinstance(members, dict) and all(isinstance(each, dict) for each in members.values()):
            return [_Item({"id": key} | value, (*path, key)) for key, value in members.items()]
        raise self._error(path, "expected a list")

    def _edge(self, item: _Item) -> _Edge:
        value, path = item
        if isinstance(value, list) and len(value) in (2, 3):  # a weight or data may follow the ends
            source, target, *rest = value
            self._collector.has_edge_weights |= rest not in ([], [{}])
            return _Edge(self._as_id(source, path), self._as_id(target, path), path)

        attributes = _attributes(value)
        self._collector.has_edge_weights |= not attributes.keys().isdisjoint(EDGE_WEIGHT_NAMES)
        for one, other in _KEYS_OF_ENDS:
            if one in attributes and other in attributes:
                source = self._as_id(attributes[one], path)
                return _Edge(source, self._as_id(attributes[other], path), path)
        cause = "an edge needs the keys source and target, or from and to, or to be a pair"
        raise self._error(path, cause)

    def _without_header(self, edges: list[_Edge]) -> list[_Edge]:
        """Leave out a first pair such as ["source", "target"], which a saved table starts with."""
        if not edges or not names_the_ends(names := list(edges[0][:2])):
            return edges
        if any(end in names for edge in edges[1:] for end in edge[:2]):
            return edges
        self._text.notes.append("the first pair is taken for a header")
        return edges[1:]

    def _as_id(self, value: Any, path: Path, depth: int = 0) -> Hashable:
        if isinstance(value, _PLAIN_IDS) and value == value and value != "":  # NaN is unlike itself
            return value
        if depth < _MOST_NESTED_ID:
            if isinstance(value, list):  # a tuple, as NetworkX saves it
                return tuple(self._as_id(part, path, depth + 1) for part in value)
            if isinstance(value, dict):  # once D3 has drawn a graph, each end is the node itself
                return self._as_id(value.get("id", value.get("index")), path, depth + 1)
        raise self._error(path, "a node must be named by a text or a number")

    def _ids(self, nodes: list[_Item], edges: list[_Edge]) -> list[Hashable]:
        """Return each node's id. D3's nodes have none: edges give their names or positions."""
        key = "id"
        if not any(key in attributes for attributes, _ in nodes):
            if not any(isinstance(edge.source, str) for edge in edges):
                return list(range(len(nodes)))
            key = "name"
        return [self._as_id(attributes.get(key), path) for attributes, path in nodes]

    def _add_node(self, node: Hashable, attributes: dict[str, Any], path: Path) -> None:
        name = attributes.get("name")
        label = str(node if name is None else name)
        if _LONE_SURROGATE.search(f"{label}{node}"):
            raise self._error(path, "a name holds half of a character")
        self._collector.add_node(node, label, path)
        for key, value in attributes.items():
            if is_of_use(key) and value is not None:
                written = str(int(value) if isinstance(value, bool) else value)
                self._collector.add_value(node, key, written, path)

    def _meanings_of_ends(
        self, ids: list[Hashable], edges: list[_Edge]
    ) -> dict[Hashable, Hashable]:
        """Return the id that each end means, if the ends are not the ids themselves."""
        ends = {end for edge in edges for end in edge[:2]}
        if ends <= set(ids):
            return {}
        id_by_text = {str(node): node for node in ids}
        by_text = {end: id_by_text[str(end)] for end in ends if str(end) in id_by_text}
        are_positions = all(type(end) is int and 0 <= end < len(ids) for end in ends)
        is_cytoscape = edges[0].path[0] == "elements"  # which never counts positions
        if are_positions and len(by_text) == len(ends) and not is_cytoscape:
            for edge in edges:
                if any(by_text[end] != ids[end] for end in edge[:2]):
                    cause = "the ends are numbers and the ids are texts, so they could be positions"
                    raise self._error(edge.path, f"{cause} too; write both in the same way")
        if by_text or not are_positions:
            return by_text
        self._text.notes.append("the edges name the nodes by their positions in the list, from 0")
        return dict(enumerate(ids))


def _edge_keys(content: dict[str, Any]) -> list[str]:
    return [key for key in _EDGE_KEYS if key in content]


def _attributes(value: Any) -> dict[str, Any]:
    """Return an item's attributes, with those of its inner objects. A bare value is an id."""
    if not isinstance(value, dict):
        return {"id": value}
    if "id" in value or "source" in value:  # so any inner object is just one more attribute
        return value
    if "key" in value:  # Graphology's id, which outranks a name among its attributes
        return _inner(value, "attributes") | {"name": value["key"]} | value
    return _inner(value, "data") | value  # Cytoscape's


def _inner(item: dict[str, Any], key: str) -> dict[str, Any]:
    return item[key] if isinstance(item.get(key), dict) else {}
