"""GEXF, Gephi's format. An <attribute> is declared for nodes or edges, and <attvalue> sets it.

Nodes and edges may come in several blocks, and inside other nodes. All belong to the one graph.
"""

from xml.etree.ElementTree import Element

from cavitycover.formats.declared.collector import EDGE_WEIGHT_NAMES, GraphCollector
from cavitycover.formats.declared.xml_elements import PLACE, elements_of
from cavitycover.formats.source import Text
from cavitycover.graphs.graph import Graph

_MARKS_OF_TIME = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}


def read_gexf(text: Text) -> Graph:
    """Return the graph of a GEXF file. Of a dynamic graph, that is all that it ever holds."""
    collector = GraphCollector(text)
    elements = elements_of(text, "gexf")
    title_of = _declare_attributes(
        [each for each in elements if each.tag == "attributes"], collector
    )
    default_type = None
    for element in elements:
        get = element.get
        if element.tag == "edge":
            collector.add_edge(get("source"), get("target"), get(PLACE))
            collector.has_edge_weights |= "weight" in element.attrib
            collector.is_directed |= get("type", default_type) == "directed"
        elif element.tag == "node":
            if not collector.has_node(get("id"), get("label")):  # each slice of time may have it
                collector.add_node(get("id"), get("label"), get(PLACE))
            for block in element.findall("attvalues"):
                for value in block.findall("attvalue"):
                    key = value.get("for", value.get("id", ""))  # GEXF 1.0 has the second
                    title = title_of.get(key, key)
                    collector.add_value(get("id"), title, value.get("value", ""), value.get(PLACE))
        elif element.tag == "graph":
            default_type = get("defaultedgetype")
    if any(not _MARKS_OF_TIME.isdisjoint(element.attrib) for element in elements):
        text.notes.append("times are ignored: the graph has each node and edge that ever exists")
    return collector.graph()


def _declare_attributes(blocks: list[Element], collector: GraphCollector) -> dict[str, str]:
    """Return the titles of the nodes' attributes by their ids, and collect their defaults."""
    title_of = {}
    for block in blocks:
        for attribute in block.findall("attribute"):
            title = attribute.get("title") or attribute.get("id", "")
            if block.get("class", "node").lower() != "node":
                collector.has_edge_weights |= title.lower() in EDGE_WEIGHT_NAMES
                continue
            title_of[attribute.get("id", "")] = title
            for default in attribute.findall("default"):
                collector.add_default(title, default.text or "", default.get(PLACE))
    return title_of
