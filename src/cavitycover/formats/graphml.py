"""GraphML, read as a stream, so that an error can name its line."""

import re
from xml.parsers import expat

from cavitycover.base.errors import InputError
from cavitycover.formats.markup import EDGE_WEIGHT_NAMES, GraphCollector
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import Graph

_FOREIGN = ""  # the kind of an element that is not GraphML's own
_HOLD_ANY_CONTENT = (_FOREIGN, "data", "default", "desc")
Attributes = dict[str, str]


def read_graphml(text: Text) -> Graph:
    """Return the graph of a GraphML file. Only its nodes, their weights and its edges are kept."""
    first_tag = re.search(rb"<(\?xml|!|(\w+:)?graphml)", text.data)
    if not first_tag or b"graphml" not in text.data:
        raise text.error(0, "not a GraphML file")
    return _Reader(text, first_tag.start()).read()


class _Reader:
    """The handlers for Expat's events, from the byte `start` of the text on."""

    def __init__(self, text: Text, start: int) -> None:
        self._text = text
        self._start = start
        self._collector = GraphCollector(text)
        self._open: list[tuple[str, Attributes]] = []  # each enclosing element, with its kind
        self._root_prefix = ""
        self._root_namespace = ""
        self._weight_keys: set[str | None] = set()  # the ids of the keys for nodes' weights
        self._has_graph = False
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartElementHandler = self._on_start
        self._parser.EndElementHandler = self._on_end
        self._parser.CharacterDataHandler = self._on_text
        self._parser.EntityDeclHandler = self._on_entity

    def read(self) -> Graph:
        data = self._text.data
        try:
            self._parser.Parse(data[self._start :], True)
        except expat.ExpatError as error:
            cause = f"broken or cut-off XML: {expat.ErrorString(error.code)}"
            raise self._text.error(min(self._place(), len(data.rstrip())), cause) from None
        return self._collector.graph()

    def _on_start(self, tag: str, attributes: Attributes) -> None:
        """Take in an opening tag. Those of other XML vocabularies are passed over."""
        prefix, _, kind = tag.rpartition(":")
        namespace = attributes.get("xmlns", self._root_namespace)
        if not self._open:
            self._root_prefix = prefix
            self._root_namespace = namespace
        elif (
            prefix != self._root_prefix
            or namespace != self._root_namespace
            or self._open[-1][0] in _HOLD_ANY_CONTENT
        ):
            kind = _FOREIGN

        if kind == "edge":
            self._collector.add_edge(attributes, self._place())
        elif kind == "node":
            attributes.pop("label", None)  # GraphML names a node by its id alone
            self._collector.add_node(attributes, self._place())
        elif kind == "key":
            self._declare_key(attributes)
        elif kind == "hyperedge":
            raise self._error("hyperedges are not supported")
        elif kind == "graph" and len(self._open) == 1:  # deeper ones are groups within it
            if self._has_graph:
                raise self._error("a second graph; a file can hold one")
            self._has_graph = True
        self._collector.is_directed |= attributes.get("edgedefault") == "directed"
        self._open.append((kind, attributes))

    def _on_end(self, tag: str) -> None:
        self._open.pop()

    def _declare_key(self, attributes: Attributes) -> None:
        name = attributes.get("attr.name", "").lower()
        if name in EDGE_WEIGHT_NAMES and attributes.get("for") != "node":
            self._collector.has_edge_weights = True
        if name == "weight" and attributes.get("for") != "edge":
            self._weight_keys.add(attributes.get("id"))

    def _on_text(self, piece: str) -> None:
        """Gather a node's weight, or the default one. Expat may deliver either in pieces."""
        if not self._weight_keys or len(self._open) < 2:
            return
        parent_kind, parent = self._open[-2]
        kind, element = self._open[-1]
        collector = self._collector
        if parent_kind == "node" and kind == "data" and element.get("key") in self._weight_keys:
            collector.weight_of[parent["id"]] = collector.weight_of.get(parent["id"], "") + piece
        elif parent_kind == "key" and kind == "default" and parent.get("id") in self._weight_keys:
            collector.default_weight = (collector.default_weight or "") + piece

    def _on_entity(self, *_: object) -> None:
        # Entities can expand without limit.
        raise self._error("XML entity declarations are not supported")

    def _place(self) -> int:
        return self._start + self._parser.CurrentByteIndex

    def _error(self, cause: str) -> InputError:
        return self._text.error(self._place(), cause)
