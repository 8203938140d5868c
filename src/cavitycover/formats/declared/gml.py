"""GML: keys, each followed by a value or by a block of further keys in square brackets."""

import html
import re
from typing import NamedTuple

from cavitycover.formats.declared.collector import EDGE_WEIGHT_NAMES, GraphCollector
from cavitycover.formats.refusals import clipped
from cavitycover.formats.source import Text
from cavitycover.graphs.graph import Graph

_TOKEN = re.compile(rb'"[^"]*"?|[][]|#.*|[^][\s"]+')  # a string, a bracket, a comment or a word
_SINGLE_KEYS = {"node": ("id",), "edge": ("source", "target")}


class _Block(NamedTuple):
    key: str
    values: list[tuple[str, str]]  # a key may come more than once
    place: int


def read_gml(text: Text) -> Graph:
    """Return the graph of a GML file. Only its nodes, their weights and its edges are kept."""
    collector = GraphCollector(text)
    open_blocks: list[_Block] = []
    key = None  # one that still waits for its value
    has_graph = False
    for token in _TOKEN.finditer(text.data):
        word = token[0].decode()
        if word[0] == "#":
            continue
        if word == "[":
            if key == "graph" and not open_blocks:
                if has_graph:
                    raise text.error(token.start(), "a second graph; a file can hold one")
                has_graph = True
            open_blocks.append(_Block(key or "", [], token.start()))
            key = None
        elif word == "]":
            if not open_blocks:
                raise text.error(token.start(), "this ']' closes nothing")
            if key:
                raise text.error(token.start(), f"{clipped(key)!r} has no value")
            _collect(text, collector, open_blocks.pop(), open_blocks)
        elif key is None or (not open_blocks and word.lower() == "graph"):  # a title may precede it
            key = word.lower()
        else:
            if open_blocks:
                open_blocks[-1].values.append((key, _unescaped(word.strip('"'))))
            key = None
    if open_blocks:
        raise text.error_at_end("the file is cut off: a '[' is never closed")
    if not has_graph:
        raise text.error(0, "this GML file has no block called graph")
    return collector.graph()


def _collect(text: Text, collector: GraphCollector, block: _Block, enclosing: list[_Block]) -> None:
    """Take what is of use from a block that has just been closed."""
    kind, pairs, place = block
    values = dict(pairs)
    if kind == "graph":
        collector.is_directed |= values.get("directed") == "1"
    if kind not in ("node", "edge"):
        return
    if not enclosing:
        raise text.error(place, f"this {kind} stands outside the graph")
    owners = [outer.key for outer in enclosing[-2:]]
    if owners not in (["graph"], ["node", "graph"]):
        return  # it only describes something else, such as a style
    if len(values) < len(pairs):
        for key, value in pairs:
            if key in _SINGLE_KEYS[kind] and value != values[key]:
                raise text.error(place, f"this {kind} has more than one {key}")

    if kind == "edge":
        collector.add_edge(values.get("source"), values.get("target"), place)
        collector.has_edge_weights |= not values.keys().isdisjoint(EDGE_WEIGHT_NAMES)
        return
    label = values.get("label") or values.get("name")  # igraph writes the second
    node = values.get("id", label)  # a node with no edges needs no id
    collector.add_node(node, label, place)
    for key, value in pairs:
        collector.add_value(node, key, value, place)


def _unescaped(word: str) -> str:
    """Replace whole entities, such as &amp;. A bare & stays as written."""
    if "&" not in word:
        return word
    return re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), word)
