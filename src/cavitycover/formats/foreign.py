"""The formats that NetworkX parses for us: Pajek, GEXF, node-link JSON, graph6 and sparse6.

NetworkX invents a node for any name that an edge uses, so each reader checks the node count.
"""

import io
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from cavitycover.base.errors import InputError
from cavitycover.formats.text import Text
from cavitycover.graphs.convert import as_graph
from cavitycover.graphs.graph import Graph
from cavitycover.graphs.labels import relabelled

MAX_VERTICES = 10_000_000  # NetworkX takes about 300 bytes for each


@contextmanager
def parsing(text: Text, what: str) -> Iterator[None]:
    """Another library's complaint, of whatever type, becomes a plain error."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        line = getattr(error, "lineno", None) or getattr(error, "position", [None])[0]
        place = f", line {line}" if line else ""
        raise InputError(f"{text.name}{place}: broken or cut-off {what}: {error!s:.200}") from None


def _finished(text: Text, parsed: Any, declared: list[Any], names: list[Any]) -> Graph:
    if len(set(declared)) < len(declared):
        twice = next(node for k, node in enumerate(declared) if node in declared[:k])
        raise InputError(f"{text.name}: a second node has the id {twice!r:.40}")
    if len(parsed) > len(declared):
        stranger = next(iter(parsed.nodes - set(declared)))
        raise InputError(f"{text.name}: an edge names {stranger!r:.40}, which is not a node")
    return relabelled(
        as_graph(parsed),
        [str(name) for name in names],
        [str(node) for node in declared],
        text.notes,
    )


def _check_count(text: Text, n: int) -> None:
    if n > MAX_VERTICES:
        raise text.error(0, f"{n:,} vertices are more than this format's limit of {MAX_VERTICES:,}")


def read_gexf(text: Text) -> Graph:
    import networkx as nx

    if (entity := text.data.find(b"<!ENTITY")) >= 0:
        raise text.error(entity, "XML entity declarations are not supported")
    if len(graphs := list(re.finditer(rb"<graph[\s>]", text.data))) > 1:
        raise text.error(graphs[1].start(), "a second graph; a file can hold one")
    # NetworkX knows each version by one address, and refuses a mix of directed edges and others.
    data = re.sub(rb'xmlns="[^"]*gexf[^"]*"', b'xmlns="http://www.gexf.net/1.2draft"', text.data)
    data = re.sub(rb'(<edge\s[^>]*?)\btype="(directed|undirected|mutual)"', rb"\1", data)
    with parsing(text, "GEXF"):
        parsed = nx.read_gexf(io.BytesIO(re.sub(rb"\A\s*<\?xml[^>]*>", b"", data)))
        declared = [node for node, values in parsed.nodes.items() if "label" in values]
        return _finished(text, parsed, declared, [parsed.nodes[v]["label"] or v for v in declared])


def read_json(text: Text) -> Graph:
    import networkx as nx

    with parsing(text, "JSON"):
        content = json.loads(text.data)
        if isinstance(content, dict) and isinstance(content.get("elements"), dict):  # Cytoscape
            content = {
                key: [item["data"] for item in items] for key, items in content["elements"].items()
            }
            for edge in content.get("edges", []):
                edge |= {end: str(edge[end]) for end in ("source", "target")}  # its ids are text
        keys = [key for key in ("edges", "links") if isinstance(content, dict) and key in content]
        if len(keys) != 1 or "nodes" not in content:
            raise text.error(
                0, "a JSON file, but not node-link data: 'nodes', and 'edges' or 'links'"
            )
        nodes = [node if isinstance(node, dict) else {"id": node} for node in content["nodes"]]
        if not any("id" in node for node in nodes):  # D3's edges give names, or places in the list
            by_name = any(isinstance(edge["source"], str) for edge in content[keys[0]])
            nodes = [
                node | {"id": node.get("name", node.get("key")) if by_name else k}
                for k, node in enumerate(nodes)
            ]
        shape = {"multigraph": False, "directed": bool(content.get("directed")), "graph": {}}
        parsed = nx.node_link_graph(
            shape | {"nodes": nodes, "edges": content[keys[0]]}, edges="edges"
        )
        declared = list(parsed)[: len(nodes)]
        if len({json.dumps(node["id"]) for node in nodes}) < len(nodes):
            raise text.error(0, "two nodes have one id")
        return _finished(
            text,
            parsed,
            declared,
            [node.get("name", v) for node, v in zip(nodes, declared, strict=True)],
        )


def read_graph6(text: Text) -> Graph:
    import networkx as nx

    codes = re.sub(rb">>(graph|sparse)6<<", b"", text.data).split()
    if len(codes) != 1:
        raise text.error(0, f"{len(codes):,} graphs in graph6 or sparse6; a file can hold one")
    if not re.fullmatch(rb":?[?-~]+", codes[0]):
        raise text.error(0, "not graph6 or sparse6, which use only the characters from ? to ~")
    with parsing(text, "graph6"):
        _check_count(
            text,
            nx.readwrite.graph6.data_to_n([code - 63 for code in codes[0].lstrip(b":")[:8]])[0],
        )
        parsed = (nx.from_sparse6_bytes if codes[0][:1] == b":" else nx.from_graph6_bytes)(codes[0])
        return _finished(text, parsed, list(parsed), list(parsed))


def read_pajek(text: Text) -> Graph:
    """NetworkX gets the links, in the one form that it reads right: one section of pairs."""
    import networkx as nx

    sections = list(
        re.finditer(
            r"^[ \t]*\*([a-z]+)(.*)((?:\n(?![ \t]*\*).*)*)", text.data.decode(), re.I | re.M
        )
    )
    names: dict[str, str] = {}
    links: list[str] = []
    n = None
    with parsing(text, "Pajek"):
        for section in sections:
            kind, place = section[1].lower(), len(section.string[: section.start()].encode())
            lines = [line.strip() for line in section[3].split("\n")]
            rows = [line.split() for line in lines if line and line[0] != "%"]
            if kind == "vertices" and n is None:
                _check_count(text, n := int(section[2].split()[0]))
                labelled = (re.match(r'(\d+)\s+(?:"([^"]*)"|(\S+))', line) for line in lines)
                names = {found[1]: found[2] or found[3] or found[1] for found in labelled if found}
            elif kind in ("edges", "arcs"):
                links += [" ".join([row[0], row[1], *row[2:3]]) for row in rows]
            elif kind in ("edgeslist", "arcslist"):
                links += [f"{row[0]} {other}" for row in rows for other in row[1:]]
            elif kind == "matrix" and len(rows) == n and all(len(row) == n for row in rows):
                links += [
                    f"{i} {j}"
                    for i, row in enumerate(rows, 1)
                    for j, cell in enumerate(row, 1)
                    if float(cell)
                ]
            elif kind != "network" or n is not None:
                raise text.error(
                    place,
                    f"Pajek's *{section[1][:20]} cannot be read here; a file can hold one network",
                )
        if n is None or sections[-1][1].lower() == "vertices":
            raise text.error_at_end(
                "a Pajek file needs *Vertices, and *Edges or *Arcs; is it cut off?"
            )
        ids = [str(k) for k in range(1, n + 1)]
        parsed = nx.parse_pajek([f"*vertices {n}", *(f"{k} {k}" for k in ids), "*edges", *links])
        return _finished(text, parsed, ids, [names.get(k, k) for k in ids])
