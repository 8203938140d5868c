"""GraphML. A <key> declares an attribute, and a node's <data> gives it a value."""

from cavitycover.formats.declared.collector import EDGE_WEIGHT_NAMES, GraphCollector
from cavitycover.formats.declared.xml_elements import PLACE, elements_of
from cavitycover.formats.source import Text
from cavitycover.graphs.graph import Graph

_NOT_SUPPORTED = {
    "hyperedge": "hyperedges are not supported",
    "locator": "a part of the graph is kept in another file, which is not supported",
}


def read_graphml(text: Text) -> Graph:
    """Return the graph of a GraphML file, with the nodes and edges of any nested graphs."""
    collector = GraphCollector(text)
    name_of: dict[str | None, str] = {}  # by id, for the keys that apply to nodes
    for element in elements_of(text, "graphml"):
        get = element.get
        place = int(element.attrib[PLACE])
        if element.tag == "edge":
            collector.add_edge(get("source"), get("target"), place)
            collector.is_directed |= get("directed") == "true"
        elif element.tag == "node":
            collector.add_node(get("id"), None, place)
            for data in element.findall("data"):
                name = name_of.get(data.get("key"), data.get("key", ""))
                collector.add_value(get("id"), name, data.text or "", data.get(PLACE))
        elif element.tag == "key":
            name = get("attr.name", get("id", ""))
            domain = get("for", "all")
            collector.has_edge_weights |= (
                domain in ("edge", "all") and name.lower() in EDGE_WEIGHT_NAMES
            )
            if domain in ("node", "all"):
                name_of[get("id")] = name
                for default in element.findall("default"):
                    collector.add_default(name, default.text or "", place)
        elif element.tag == "graph":
            collector.is_directed |= get("edgedefault") == "directed"
        elif element.tag in _NOT_SUPPORTED:
            raise text.error(place, _NOT_SUPPORTED[element.tag])
    return collector.graph()
