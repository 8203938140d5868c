"""GML: keys, each followed by a value or by a block of further keys in square brackets."""

import html
import re
from typing import NamedTuple

from cavitycover.formats.markup import EDGE_WEIGHT_NAMES, GraphCollector
from cavitycover.formats.remarks import clipped
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import Graph

_TOKEN = re.compile(rb'"[^"]*"?|[][]|#.*|[^][\s"]+')  # a string, a bracket, a comment or a word


class _Block(NamedTuple):
    key: str
    values: dict[str, str]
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
            open_blocks.append(_Block(key or "", {}, token.start()))
            key = None
        elif word == "]":
            if not open_blocks:
                raise text.error(token.start(), "this ']' closes nothing")
            if key:
                raise text.error(token.start(), f"{clipped(key)!r} has no value")
            _collect(collector, open_blocks.pop(), open_blocks)
        elif key is None or (not open_blocks and word.lower() == "graph"):  # a title may precede it
            key = word.lower()
        else:
            if open_blocks:
                open_blocks[-1].values[key] = _unescaped(word.strip('"'))
            key = None
    if open_blocks:
        raise text.error_at_end("the file is cut off: a '[' is never closed")
    if not has_graph:
        raise text.error(0, "no 'graph [' in this GML file")
    return collector.graph()


def _collect(collector: GraphCollector, block: _Block, enclosing: list[_Block]) -> None:
    """Take what is of use from a block that has just been closed."""
    key, values, place = block
    if not enclosing:
        collector.is_directed |= values.get("directed") == "1"
    elif len(enclosing) == 1 and enclosing[0].key == "graph":
        if key == "edge":
            collector.add_edge(values, place)
            collector.has_edge_weights |= not values.keys().isdisjoint(EDGE_WEIGHT_NAMES)
        elif key == "node":
            collector.add_node(values, place)
            if "weight" in values:
                collector.weight_of[values["id"]] = values["weight"]


def _unescaped(word: str) -> str:
    """Replace whole entities, such as &amp;. A bare & stays as written."""
    if "&" not in word:
        return word
    return re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), word)
