"""GML and GraphML. Only nodes and edges are kept; an error names its line."""

import html
import re
from collections.abc import Hashable
from xml.parsers import expat

import numpy as np

from cavitycover.formats.numbered import WEIGHTS_NOTE
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import Graph, build_graph

_GML_TOKEN = re.compile(rb'"[^"]*"?|[][]|#.*|[^][\s"]+')
_INTEGER = re.compile("0|[1-9][0-9]{0,17}")
_WEIGHT_NAMES = ("weight", "value")


class _Collector:
    """Edges may come before their nodes, so ids are checked at the end."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.vertex: dict[str, int] = {}
        self.labels: dict[str, str] = {}
        self.first_named: list[int] = []
        self.ends: list[int] = []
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
        notes = self.text.notes
        for name, vertex in self.vertex.items():
            if name not in self.labels:
                cause = f"an edge names {name[:40]!r}, which is not a node"
                raise self.text.error(self.first_named[vertex], cause)
        names = [self.labels[name] for name in self.vertex]
        if len(set(names)) < len(names):
            names = list(self.vertex)
            notes.append("some nodes share a label, so vertices are named by their ids")
        notes += [WEIGHTS_NOTE] * self.weighted + ["directions are ignored"] * self.directed
        whole = all(map(_INTEGER.fullmatch, names))
        labels: list[Hashable] = [int(name) if whole else name for name in names]
        return build_graph(np.array(self.ends, np.uint32).reshape(-1, 2), len(names), labels, notes)


def read_gml(text: Text) -> Graph:
    opening = re.search(rb"\bgraph\s*\[", text.data, re.IGNORECASE)
    if not opening:
        raise text.error(0, "no 'graph [' in this GML file")
    found, key = _Collector(text), None
    blocks: list[tuple[str, dict[str, str], int]] = []
    for token in _GML_TOKEN.finditer(text.data, opening.start()):
        word, place = token[0].decode(), token.start()
        if word[0] == "#":
            continue
        if word == "[":
            if not blocks and place >= opening.end():
                raise text.error(place, "a second graph; a file can hold one")
            blocks.append((key or "", {}, place))
        elif not blocks and word == "]":
            raise text.error(place, "this ']' closes nothing")
        elif word == "]":
            if key:
                raise text.error(place, f"{key[:40]!r} has no value")
            kind, values, start = blocks.pop()
            if len(blocks) == 1 and kind in ("node", "edge"):
                found.add(kind, values, start)
                found.weighted |= "weight" in values or (kind == "edge" and "value" in values)
            found.directed |= not blocks and values.get("directed") == "1"
        elif key is None:
            key = word.lower()
            continue
        elif blocks:
            blocks[-1][1][key] = _unescape(word.strip('"'))
        key = None
    if blocks:
        raise text.error_at_end("the file is cut off: a '[' is never closed")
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

    def place() -> int:
        return root.start() + parser.CurrentByteIndex

    def start(tag: str, values: dict[str, str]) -> None:
        kind = tag.rpartition(":")[2]
        if kind in ("node", "edge"):
            values.pop("label", None)
            found.add(kind, values, place())
        elif kind == "hyperedge":
            raise text.error(place(), "hyperedges are not supported")
        found.weighted |= kind == "key" and values.get("attr.name", "").lower() in _WEIGHT_NAMES
        found.directed |= values.get("edgedefault") == "directed"

    def refuse_entity(*_: object) -> None:
        raise text.error(place(), "XML entity declarations are not supported")

    parser.StartElementHandler, parser.EntityDeclHandler = start, refuse_entity
    try:
        parser.Parse(text.data[root.start() :], True)
    except expat.ExpatError as error:
        cause = f"broken or cut-off XML: {expat.ErrorString(error.code)}"
        raise text.error(min(place(), len(text.data.rstrip())), cause) from None
    return found.graph()
