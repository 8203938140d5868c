"""Lists of a known graph's vertices: a cover that we have written, or one that was typed.

A list has one label to a line, or all of them on its only line. A label may hold any delimiter, so
each line is one cell.
"""

import csv
import io
import re
from collections.abc import Hashable

from cavitycover.base.errors import InputError
from cavitycover.formats.options import Dialect
from cavitycover.formats.refusals import clipped
from cavitycover.formats.source import Source, Text, parsing
from cavitycover.formats.table.heading import Heading, set_apart
from cavitycover.formats.table.labels import NO_VERTEX, Naming
from cavitycover.formats.table.names import ID_NAME, LABEL_NAME, MOST_HEADING_LINES, bare_name
from cavitycover.formats.table.splitting import table_of_rows
from cavitycover.formats.table.table import Table
from cavitycover.formats.write import CSV_HEADER, without_guard
from cavitycover.graphs.graph import Graph, vertex_by_name

_PACE_HEADER = re.compile(r"s\s+vc\s+(?P<vertices>\d+)\s+(?P<size>\d+)")
_COMMENT = re.compile(r"([#%]+|//|c)\s|[#%/]+$|sep=.$")  # but #tag may be a misspelt label
_PADDING = " \t\N{NO-BREAK SPACE},;"  # a spreadsheet may add empty cells


class _Lines(Source):
    def where(self, place: int, cell: int | None = None) -> str:
        return f"line {place + 1}"


class VertexListReader:
    """Reads lists of one graph's vertices."""

    def __init__(self, graph: Graph) -> None:
        self._labels = graph.labels
        self._naming = Naming(vertex_by_name(graph).items())

    def read(self, text: Text) -> tuple[list[Hashable], list[str]]:
        """Return the labels that a text lists, and notes on any title."""
        rows = [[""] if self._is_remark(line) else [line] for line in _lines(text)]
        table = table_of_rows(_Lines(text.name), rows)
        table = set_apart(table, Dialect(), self._find_heading, is_label=bool)
        places = [f"{text.name}, {table.source.where(place)}" for place in table.places.tolist()]
        lines = table.column(0)
        if len(lines) == 1:
            labels = self.labels_in(lines[0], places[0])
        else:
            labels = list(map(self._label, lines, places))
        return labels, [f"{text.name}: {note}" for note in table.source.notes if "title" in note]

    def labels_in(self, words: str, place: str) -> list[Hashable]:
        """Return the one label that some words spell, or those that commas or else blanks part."""
        cells = [words]
        if self._vertex(words) == NO_VERTEX:
            cells = list(
                filter(str.strip, re.split(r"[,;]" if re.search("[,;]", words) else r"\s", words))
            )
        return [self._label(cell, place) for cell in cells]

    def _find_heading(self, table: Table) -> Heading:
        """Return the lines down to a header. A title alone could be a misspelt label."""
        for row, line in enumerate(table[:MOST_HEADING_LINES].column(0)):
            if self._vertex(line) != NO_VERTEX:
                break
            if pace := _PACE_HEADER.fullmatch(line.strip()):
                size = len(table) - row - 1
                if (int(pace["vertices"]), int(pace["size"])) != (len(self._labels), size):
                    found = f"a list of {size:,} among {len(self._labels):,} vertices"
                    raise table.error(
                        row, f"the header does not fit {found}; is it another graph's?"
                    )
            name = bare_name(line)
            if pace or LABEL_NAME.fullmatch(name) or ID_NAME.fullmatch(name):
                return Heading(row + 1, header=row)
        return Heading()

    def _label(self, cell: str, place: str) -> Hashable:
        if (vertex := self._vertex(cell)) == NO_VERTEX:
            raise InputError(f"{place}: the graph has no vertex {clipped(cell.strip())!r}")
        return self._labels[vertex]

    def _vertex(self, cell: str) -> int:
        """Return the vertex that a cell names as it stands, or without padding and quotes."""
        if (vertex := self._naming.vertex(cell)) != NO_VERTEX:
            return vertex
        bare = cell.strip(_PADDING)
        if len(bare) > 1 and bare[0] == bare[-1] == '"':
            bare = bare[1:-1].replace('""', '"')
        vertex = self._naming.vertex(bare)
        return self._naming.vertex(without_guard(bare)) if vertex == NO_VERTEX else vertex

    def _is_remark(self, line: str) -> bool:
        is_marked = not line.strip(_PADDING) or _COMMENT.match(line)
        return bool(is_marked) and self._vertex(line) == NO_VERTEX


def _lines(text: Text) -> list[str]:
    """Return the lines. In our own CSV, the header is blanked, and a label may span several."""
    content = text.data.decode()
    if not content.startswith(f'"{CSV_HEADER}"\n'):
        return content.split("\n")
    with parsing(text.name, "CSV file"):
        _, *rows = csv.reader(io.StringIO(content), strict=True)
    return ["", *(without_guard(",".join(row)) for row in rows)]
