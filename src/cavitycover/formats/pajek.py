"""Pajek's networks: a section *Vertices, and then sections of links in several forms."""

import re
from typing import NamedTuple

from cavitycover.formats.foreign import check_vertex_count, from_parsed
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import Graph

_SECTION = re.compile(
    r"^[ \t]*\*(?P<keyword>[a-z]+)(?P<arguments>.*)(?P<body>(?:\n(?![ \t]*\*).*)*)",
    re.IGNORECASE | re.MULTILINE,
)
_NAMED_VERTEX = re.compile(r'(?P<id>\d+)\s+(?:"(?P<quoted>[^"]*)"|(?P<bare>\S+))')


class _Section(NamedTuple):
    keyword: str  # as written
    arguments: str
    lines: list[str]
    place: int  # in bytes

    @property
    def kind(self) -> str:
        return self.keyword.lower()

    def rows(self) -> list[list[str]]:
        return [line.split() for line in self.lines if line and not line.startswith("%")]


def read_pajek(text: Text) -> Graph:
    """Return the graph of a Pajek file.

    NetworkX gets the links in the one form that it reads right: a single section of pairs.
    """
    import networkx as nx

    sections = _sections(text)
    n = None
    names: dict[str, str] = {}
    links: list[str] = []
    with text.parsed_as("Pajek"):
        for section in sections:
            if n is None and section.kind == "network":  # only a title
                continue
            if n is None and section.kind == "vertices":
                n = int(section.arguments.split()[0])
                check_vertex_count(text, n)
                names = _names_in(section)
            else:
                links += _links_in(section, n, text)
        if n is None or sections[-1].kind == "vertices":
            cause = "a Pajek file needs *Vertices, and *Edges or *Arcs; is it cut off?"
            raise text.error_at_end(cause)
        ids = [str(k) for k in range(1, n + 1)]
        parsed = nx.parse_pajek([f"*vertices {n}", *(f"{k} {k}" for k in ids), "*edges", *links])
        return from_parsed(text, parsed, ids, [names.get(k, k) for k in ids])


def _sections(text: Text) -> list[_Section]:
    content = text.data.decode()
    return [
        _Section(
            keyword=found["keyword"],
            arguments=found["arguments"],
            lines=[line.strip() for line in found["body"].split("\n")],
            place=len(content[: found.start()].encode()),
        )
        for found in _SECTION.finditer(content)
    ]


def _names_in(section: _Section) -> dict[str, str]:
    named = filter(None, map(_NAMED_VERTEX.match, section.lines))
    return {found["id"]: found["quoted"] or found["bare"] or found["id"] for found in named}


def _links_in(section: _Section, n: int | None, text: Text) -> list[str]:
    """Return a section's links as lines of two ids, with their weights where it gives those."""
    rows = section.rows()
    if section.kind in ("edges", "arcs"):
        return [" ".join([row[0], row[1], *row[2:3]]) for row in rows]
    if section.kind in ("edgeslist", "arcslist"):
        return [f"{row[0]} {neighbour}" for row in rows for neighbour in row[1:]]
    if section.kind == "matrix" and len(rows) == n and all(len(row) == n for row in rows):
        numbered_rows = enumerate(rows, 1)
        return [f"{i} {j}" for i, row in numbered_rows for j, x in enumerate(row, 1) if float(x)]
    cause = f"Pajek's *{section.keyword:.20} cannot be read here; a file can hold one network"
    raise text.error(section.place, cause)
