"""Write a set of vertices as a list, as CSV or in PACE's format, or a table of them as CSV."""

import csv
import io
import re
from collections.abc import Iterable
from typing import Any

from cavitycover.base.errors import InputError
from cavitycover.graphs.graph import Graph

CSV_HEADER = "vertex"

_NOT_PLAIN_TEXT = re.compile(r"\s*[=+\-@']|[\t\r]")  # to a spreadsheet, at the start of a cell


def check_labels(graph: Graph, output_format: str) -> None:
    """Refuse a format that cannot hold the graph's labels."""
    n = graph.n_vertices
    if output_format == "pace":
        for label in graph.labels:
            if not (isinstance(label, int) and 1 <= label <= n):
                raise InputError(
                    f"PACE's format needs the vertices 1 to {n:,}, but one is {label!r:.40}; "
                    "choose --output-format list or csv"
                )
    may_hold_text = isinstance(graph.stored_labels, list)
    if output_format == "list" and may_hold_text:
        for label in graph.labels:
            if "\n" in str(label):
                raise InputError(f"the label {label!r} spans lines; choose --output-format csv")


def formatted(labels: list[Any], output_format: str, n_vertices: int) -> bytes:
    """Return the content of a file that lists these vertices, from a graph of `n_vertices`."""
    if output_format == "csv":
        return vertex_table(labels)
    heading = f"s vc {n_vertices} {len(labels)}\n" if output_format == "pace" else ""
    return (heading + "".join(f"{label}\n" for label in labels)).encode()


def vertex_table(labels: Iterable[Any], **columns: Iterable[Any]) -> bytes:
    """Return the content of a CSV file with a row for each vertex: its label, and these columns."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerow([CSV_HEADER, *columns])
    writer.writerows(zip(map(_kept_as_text, labels), *columns.values(), strict=True))
    return text.getvalue().encode()


def csv_line(cells: Iterable[Any]) -> bytes:
    """Return one row of a CSV file. None is an empty cell, and a file's name may have any bytes."""
    text = io.StringIO()
    csv.writer(text).writerow(map(_kept_as_text, cells))  # it quotes a cell with \r or \n
    return (text.getvalue().removesuffix("\r\n") + "\n").encode(errors="backslashreplace")


def without_guard(cell: str) -> str:
    """Return a CSV cell without the apostrophe that has kept it as text."""
    return cell[1:] if cell.startswith("'") and _NOT_PLAIN_TEXT.match(cell[1:]) else cell


def _kept_as_text(value: object) -> object:
    """Add a leading apostrophe to a label that a spreadsheet would run as a formula."""
    return f"'{value}" if isinstance(value, str) and _NOT_PLAIN_TEXT.match(value) else value
