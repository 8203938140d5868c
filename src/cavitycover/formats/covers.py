"""Write a set of vertices as a list, as CSV, or in PACE's format."""

import csv
import io
import re
from typing import Any

from cavitycover.base.errors import InputError
from cavitycover.graphs.graph import Graph

_NOT_PLAIN_TEXT = re.compile(r"\s*[=+\-@']|[\t\r]")


def check_labels(graph: Graph, layout: str) -> None:
    """Refuse a layout that cannot hold the graph's labels."""
    n = graph.n_vertices
    if layout == "pace":
        for label in graph.labels:
            if not (isinstance(label, int) and 1 <= label <= n):
                raise InputError(
                    f"PACE's format needs the vertices 1 to {n:,}, but one is {label!r:.40}; "
                    "choose --output-format list or csv"
                )
    if layout == "list" and isinstance(graph._labels, list):
        for label in graph._labels:
            if "\n" in str(label):
                raise InputError(f"the label {label!r} spans lines; choose --output-format csv")


def formatted(labels: list[Any], layout: str, n: int) -> bytes:
    text = io.StringIO()
    if layout == "csv":
        writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
        writer.writerows([_as_text(label)] for label in ["vertex", *labels])
    else:
        text.write(f"s vc {n} {len(labels)}\n" * (layout == "pace"))
        text.writelines(f"{label}\n" for label in labels)
    return text.getvalue().encode()


def _as_text(value: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running a label as a formula."""
    return f"'{value}" if isinstance(value, str) and _NOT_PLAIN_TEXT.match(value) else value
