"""Read a list of a graph's vertices: a cover that `covers` has written, or one that was typed.

A file has one label to a line, or all of them on its only line.
"""

import csv
import io
import re
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from cavitycover.base.errors import InputError
from cavitycover.formats.covers import CSV_HEADER, without_guard
from cavitycover.formats.evidence.header import ID_NAME, LABEL_NAME, bare_name
from cavitycover.formats.remarks import clipped
from cavitycover.formats.text import Text, decoded, load_undecoded
from cavitycover.formats.unpack import Source
from cavitycover.formats.weights.names import NO_VERTEX, Naming
from cavitycover.graphs.graph import Graph

_PACE_HEADER = re.compile(r"s\s+vc\s+(?P<vertices>\d+)\s+(?P<size>\d+)")
_COMMENT = re.compile(r"([#%]+|//|c)\s|[#%/]+$|sep=.$")  # but #tag may be a misspelt label
_PADDING = " \t\N{NO-BREAK SPACE},;"  # a spreadsheet may add empty cells


class _Line(NamedTuple):
    number: int  # from 1
    content: str


def read_vertex_list(source: Source, graph: Graph, likely_encoding: str | None) -> list[Hashable]:
    """Return the labels that a file lists."""
    text = decoded(load_undecoded(source, None), source, fallback_encoding=likely_encoding)
    naming = Naming(graph.labels)
    lines = [line for line in _lines(text) if not _is_remark(line.content, naming)]
    if lines and (pace := _PACE_HEADER.fullmatch(lines[0].content.strip())):
        header, *lines = lines
        if (int(pace["vertices"]), int(pace["size"])) != (graph.n_vertices, len(lines)):
            raise InputError(
                f"{text.name}, line {header.number}: the header does not fit a list of "
                f"{len(lines):,} among {graph.n_vertices:,} vertices; is it another graph's?"
            )
    elif lines and _is_header(lines[0].content, naming):
        lines = lines[1:]

    if len(lines) == 1:
        return labels_in(lines[0].content, naming, f"{text.name}, line {lines[0].number}")
    vertices = [_vertex(line.content, naming) for line in lines]
    if NO_VERTEX in vertices:
        line = lines[vertices.index(NO_VERTEX)]
        raise _unknown(line.content, f"{text.name}, line {line.number}")
    return [naming.names[vertex] for vertex in vertices]


def labels_in(words: str, naming: Naming, place: str) -> list[Hashable]:
    """Return the one label that some words spell, or those that commas or else blanks part."""
    cells = [words]
    if _vertex(words, naming) == NO_VERTEX:
        cells = re.split(r"[,;]" if re.search(r"[,;]", words) else r"\s", words)
    labels = []
    for cell in filter(str.strip, cells):
        vertex = _vertex(cell, naming)
        if vertex == NO_VERTEX:
            raise _unknown(cell, place)
        labels.append(naming.names[vertex])
    return labels


def _lines(text: Text) -> Iterator[_Line]:
    """Yield the lines. In our own CSV, they start below the header, and one may span several."""
    content = text.data.decode()
    if not content.startswith(f'"{CSV_HEADER}"\n'):
        yield from (_Line(*each) for each in enumerate(content.split("\n"), 1))
        return
    rows = csv.reader(io.StringIO(content), strict=True)
    with text.parsed_as("CSV file"):
        next(rows)
        for row in rows:
            yield _Line(rows.line_num, without_guard(",".join(row)))


def _vertex(cell: str, naming: Naming) -> int:
    """Return the vertex that a cell names as it stands, or without padding and quotes."""
    if (vertex := naming.vertex(cell)) != NO_VERTEX:
        return vertex
    bare = cell.strip(_PADDING)
    if len(bare) > 1 and bare[0] == bare[-1] == '"':
        bare = bare[1:-1].replace('""', '"')
    vertex = naming.vertex(bare)
    return naming.vertex(without_guard(bare)) if vertex == NO_VERTEX else vertex


def _is_remark(line: str, naming: Naming) -> bool:
    if not line.strip(_PADDING):
        return not line or naming.vertex(line) == NO_VERTEX
    return bool(_COMMENT.match(line)) and _vertex(line, naming) == NO_VERTEX


def _is_header(line: str, naming: Naming) -> bool:
    name = bare_name(line.strip(_PADDING + '"'))
    is_named_so = LABEL_NAME.fullmatch(name) or ID_NAME.fullmatch(name)
    return bool(is_named_so) and _vertex(line, naming) == NO_VERTEX


def _unknown(cell: str, place: str) -> InputError:
    return InputError(f"{place}: the graph has no vertex {clipped(cell.strip())!r}")
