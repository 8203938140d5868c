"""The formats that NetworkX parses for us: GEXF, node-link JSON, graph6 and sparse6.

NetworkX invents a node for any name that an edge uses, so each reader checks what was declared.
"""

import io
import json
import re
from typing import Any

from cavitycover.base.errors import InputError
from cavitycover.formats.labels import relabelled
from cavitycover.formats.objects import as_graph
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import Graph

_MAX_VERTICES = 10_000_000  # NetworkX takes about 300 bytes for each
GRAPH6_BIAS = ord("?")  # each character of graph6 is this, plus six bits
_GRAPH6_SIZE_BYTES = 8  # the most that the number of vertices takes


def read_gexf(text: Text) -> Graph:
    """Return the graph of a GEXF file, as Gephi saves it."""
    import networkx as nx

    entity = text.data.find(b"<!ENTITY")
    if entity >= 0:
        raise text.error(entity, "XML entity declarations are not supported")
    graphs = list(re.finditer(rb"<graph[\s>]", text.data))
    if len(graphs) > 1:
        raise text.error(graphs[1].start(), "a second graph; a file can hold one")
    # NetworkX knows each version by one address, and refuses a mix of directed edges and others.
    data = re.sub(rb'xmlns="[^"]*gexf[^"]*"', b'xmlns="http://www.gexf.net/1.2draft"', text.data)
    data = re.sub(rb'(<edge\s[^>]*?)\btype="(directed|undirected|mutual)"', rb"\1", data)
    # The text is UTF-8 by now, whatever its first line says.
    data = re.sub(rb"\A\s*<\?xml[^>]*>", b"", data)
    with text.parsed_as("GEXF"):
        parsed = nx.read_gexf(io.BytesIO(data))
        ids = [node for node, values in parsed.nodes.items() if "label" in values]
        names = [parsed.nodes[node]["label"] or node for node in ids]
        return from_parsed(text, parsed, ids, names)


def read_json(text: Text) -> Graph:
    """Return the graph of node-link JSON, as NetworkX, D3 or Cytoscape saves it."""
    import networkx as nx

    with text.parsed_as("JSON"):
        content = json.loads(text.data)
        if not isinstance(content, dict):
            content = {}
        if isinstance(content.get("elements"), dict):
            content = _from_cytoscape(content["elements"])
        edge_keys = [key for key in ("edges", "links") if key in content]
        if len(edge_keys) != 1 or "nodes" not in content:
            cause = "a JSON file, but not node-link data: 'nodes', and 'edges' or 'links'"
            raise text.error(0, cause)

        edges = content[edge_keys[0]]
        nodes = _nodes_with_ids(content["nodes"], edges)
        node_link = {
            "multigraph": False,
            "directed": bool(content.get("directed")),
            "graph": {},
            "nodes": nodes,
            "edges": edges,
        }
        parsed = nx.node_link_graph(node_link, edges="edges")
        if len({json.dumps(node["id"]) for node in nodes}) < len(nodes):
            raise text.error(0, "two nodes have one id")
        ids = list(parsed)[: len(nodes)]
        names = [node.get("name", its_id) for node, its_id in zip(nodes, ids, strict=True)]
        return from_parsed(text, parsed, ids, names)


def _from_cytoscape(elements: dict[str, Any]) -> dict[str, Any]:
    content = {key: [item["data"] for item in items] for key, items in elements.items()}
    for edge in content.get("edges", []):
        edge |= {end: str(edge[end]) for end in ("source", "target")}  # its ids are text
    return content


def _nodes_with_ids(listed: list[Any], edges: list[Any]) -> list[dict[str, Any]]:
    """Give each node an id. D3's have none: its edges give their names, or places in the list."""
    nodes = [node if isinstance(node, dict) else {"id": node} for node in listed]
    if any("id" in node for node in nodes):
        return nodes
    if any(isinstance(edge["source"], str) for edge in edges):
        return [node | {"id": node.get("name", node.get("key"))} for node in nodes]
    return [node | {"id": place} for place, node in enumerate(nodes)]


def read_graph6(text: Text) -> Graph:
    """Return the graph of a file in graph6 or sparse6, the formats of nauty."""
    import networkx as nx

    lines = re.sub(rb">>(graph|sparse)6<<", b"", text.data).split()
    if len(lines) != 1:
        raise text.error(0, f"{len(lines):,} graphs in graph6 or sparse6; a file can hold one")
    line = lines[0]
    if not re.fullmatch(rb":?[?-~]+", line):
        raise text.error(0, "not graph6 or sparse6, which use only the characters from ? to ~")
    is_sparse = line.startswith(b":")
    with text.parsed_as("graph6"):
        size_codes = [code - GRAPH6_BIAS for code in line.lstrip(b":")[:_GRAPH6_SIZE_BYTES]]
        n, _ = nx.readwrite.graph6.data_to_n(size_codes)
        check_vertex_count(text, n)
        parsed = nx.from_sparse6_bytes(line) if is_sparse else nx.from_graph6_bytes(line)
        return from_parsed(text, parsed, ids=list(parsed), names=list(parsed))


def from_parsed(text: Text, parsed: Any, ids: list[Any], names: list[Any]) -> Graph:
    """Return NetworkX's graph as ours, if its nodes are just the `ids` that the file declares."""
    if len(set(ids)) < len(ids):
        twice = next(node for k, node in enumerate(ids) if node in ids[:k])
        raise InputError(f"{text.name}: a second node has the id {twice!r:.40}")
    if len(parsed) > len(ids):
        declared = set(ids)
        stranger = next(node for node in parsed if node not in declared)
        raise InputError(f"{text.name}: an edge names {stranger!r:.40}, which is not a node")
    return relabelled(as_graph(parsed), list(map(str, names)), list(map(str, ids)), text.notes)


def check_vertex_count(text: Text, n: int) -> None:
    """Refuse a number of vertices that NetworkX could not hold."""
    if n > _MAX_VERTICES:
        cause = f"{n:,} vertices are more than this format's limit of {_MAX_VERTICES:,}"
        raise text.error(0, cause)
