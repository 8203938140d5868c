"""Read the graph that a command names, and say what was read."""

import sys
from argparse import Namespace

from cavitycover.formats.read import read_graph
from cavitycover.graphs.graph import Graph


def read_named(path: str, arguments: Namespace) -> Graph:
    options = {
        name: getattr(arguments, name)
        for name in ("delimiter", "header", "hashtags", "encoding", "columns", "sheet")
    }
    graph = read_graph(path, arguments.format, **options)
    _say(f"read {graph._origin}: {graph.n_vertices:,} vertices, {graph.n_edges:,} edges")
    return graph


def _say(line: str) -> None:
    """A line can quote a label, which must not drive the terminal."""
    shown = "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in line)
    print(shown, file=sys.stderr)


def print_notes(notes: tuple[str, ...]) -> None:
    for note in notes:
        _say(f"note: {note}")
