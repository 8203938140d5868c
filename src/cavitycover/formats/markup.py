"""GML and GraphML. Only nodes, their weights and edges are kept; an error names its line."""

import html
import re
from xml.parsers import expat

import numpy as np

from cavitycover.formats.text import Text
from cavitycover.graphs.graph import DIRECTIONS_NOTE, EDGE_WEIGHTS_NOTE, Graph, build_graph
from cavitycover.graphs.labels import relabelled

_GML_TOKEN = re.compile(rb'"[^"]*"?|[][]|#.*|[^][\s"]+')
_WEIGHT_NAMES = ("weight", "value")


class _Collector:
    """Edges may come before their nodes, so ids are checked at the end."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.vertex: dict[str, int] = {}
        self.labels: dict[str, str] = {}
        self.first_named: list[int] = []
        self.ends: list[int] = []
        self.weights: dict[str, str] = {}
        self.default_weight: str | None = None
        self.weighted = self.directed = False

    def _number(self, name: str, place: int) -> int:
        if name not in self.vertex:
            self.vertex[name] = len(self.vertex)
            self.first_named.append(place)
        return self.vertex[name]

    def add(self, kind: str, values: dict[str, str], place: int) -> None:
        for key in ("id",) if kind == "node" else ("source", "target"):
            if key not in values:
                raise self.text.error(place, f"this {kind} has no {key}")
        if kind == "edge":
            self.ends += (self._number(values[end], place) for end in ("source", "target"))
        elif (name := values["id"]) in self.labels:
            raise self.text.error(place, f"a second node has the id {name[:40]!r}")
        else:
            self._number(name, place)
            self.labels[name] = values.get("label") or name

    def graph(self) -> Graph:
        for name, vertex in self.vertex.items():
            if name not in self.labels:
                cause = f"an edge names {name[:40]!r}, which is not a node"
                raise self.text.error(self.first_named[vertex], cause)
        notes = [EDGE_WEIGHTS_NOTE] * self.weighted + [DIRECTIONS_NOTE] * self.directed
        ids, names = list(self.vertex), [self.labels[name] for name in self.vertex]
        weights = [self.weights.get(name, self.default_weight) for name in ids]
        graph = build_graph(
            np.array(self.ends, np.uint32).reshape(-1, 2), len(ids), names, notes, weights
        )
        return relabelled(graph, names, ids, self.text.notes)


def read_gml(text: Text) -> Graph:
    found, key, graphs = _Collector(text), None, 0
    blocks: list[tuple[str, dict[str, str], int]] = []
    for token in _GML_TOKEN.finditer(text.data):
        word, place = token[0].decode(), token.start()
        if word[0] == "#":
            continue
        if word == "[":
            graphs += not blocks and key == "graph"
            if graphs > 1:
                raise text.error(place, "a second graph; a file can hold one")
            blocks.append((key or "", {}, place))
        elif not blocks and word == "]":
            raise text.error(place, "this ']' closes nothing")
        elif word == "]":
            if key:
                raise text.error(place, f"{key[:40]!r} has no value")
            kind, values, start = blocks.pop()
            if len(blocks) == 1 and blocks[0][0] == "graph" and kind in ("node", "edge"):
                found.add(kind, values, start)
                found.weighted |= kind == "edge" and not values.keys().isdisjoint(_WEIGHT_NAMES)
                if kind == "node" and "weight" in values:
                    found.weights[values["id"]] = values["weight"]
            found.directed |= not blocks and values.get("directed") == "1"
        elif key is None or (not blocks and word.lower() == "graph"):
            key = word.lower()
            continue
        elif blocks:
            blocks[-1][1][key] = _unescape(word.strip('"'))
        key = None
    if blocks:
        raise text.error_at_end("the file is cut off: a '[' is never closed")
    if not graphs:
        raise text.error(0, "no 'graph [' in this GML file")
    return found.graph()


def _unescape(word: str) -> str:
    """Only whole entities, so that a bare & stays as written."""
    return (
        re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), word) if "&" in word else word
    )


def read_graphml(text: Text) -> Graph:
    found, parser = _Collector(text), expat.ParserCreate("utf-8")
    root = re.search(rb"<(\?xml|!|(\w+:)?graphml)", text.data)
    if not root or b"graphml" not in text.data:
        raise text.error(0, "not a GraphML file")

    path: list[tuple[str, dict[str, str]]] = []  # the open elements; foreign ones have no kind
    own: dict[str, str] = {}
    weight_keys: set[str | None] = set()
    graphs = 0

    def place() -> int:
        return root.start() + parser.CurrentByteIndex

    def start(tag: str, values: dict[str, str]) -> None:
        nonlocal graphs
        prefix, _, kind = tag.rpartition(":")
        if not path:
            own["prefix"], own["xmlns"] = prefix, values.get("xmlns", "")
        foreign = prefix != own["prefix"] or values.get("xmlns", own["xmlns"]) != own["xmlns"]
        if foreign or (path and path[-1][0] in ("", "data", "default", "desc")):
            kind = ""
        graphs += kind == "graph" and len(path) == 1
        path.append((kind, values))
        if graphs > 1:
            raise text.error(place(), "a second graph; a file can hold one")
        if kind in ("node", "edge"):
            values.pop("label", None)
            found.add(kind, values, place())
        elif kind == "hyperedge":
            raise text.error(place(), "hyperedges are not supported")
        elif kind == "key" and values.get("attr.name", "").lower() in _WEIGHT_NAMES:
            found.weighted |= values.get("for") != "node"
            if values.get("for") != "edge" and values["attr.name"].lower() == "weight":
                weight_keys.add(values.get("id"))
        found.directed |= values.get("edgedefault") == "directed"

    def characters(content: str) -> None:
        (outer, its), (kind, values) = [("", {}), *path][-2:]
        if (outer, kind) == ("node", "data") and values.get("key") in weight_keys:
            found.weights[its["id"]] = found.weights.get(its["id"], "") + content
        elif (outer, kind) == ("key", "default") and its.get("id") in weight_keys:
            found.default_weight = (found.default_weight or "") + content

    def refuse_entity(*_: object) -> None:
        raise text.error(place(), "XML entity declarations are not supported")

    parser.StartElementHandler, parser.EntityDeclHandler = start, refuse_entity
    parser.CharacterDataHandler, parser.EndElementHandler = characters, lambda _: path.pop()
    try:
        parser.Parse(text.data[root.start() :], True)
    except expat.ExpatError as error:
        cause = f"broken or cut-off XML: {expat.ErrorString(error.code)}"
        raise text.error(min(place(), len(text.data.rstrip())), cause) from None
    return found.graph()
