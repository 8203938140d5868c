"""Read the graph, the weights and the vertices that a command names, and say what was read."""

import os
import sys
from argparse import Namespace
from collections.abc import Hashable, Iterable
from typing import Any

from cavitycover.base.errors import InputError
from cavitycover.base.text import printable
from cavitycover.formats.layouts.vertex_list import VertexListReader
from cavitycover.formats.options import Dialect
from cavitycover.formats.read import read_graph, read_weights
from cavitycover.formats.source import load_text
from cavitycover.formats.table.amounts import Weights
from cavitycover.graphs.graph import VERTEX_WEIGHTS_NOTE, Graph

_WEIGHTS_OPTIONS = ("columns", "sheet", "decimal", "encoding")


def read_graph_and_weights(arguments: Namespace) -> tuple[Graph, Any]:
    """Return the graph to cover and its `weights` argument, and print the notes on both."""
    check_weights_flags(arguments)
    graph = read_and_announce(arguments.file, arguments)
    if arguments.complement:
        graph = graph.complement()
    if not arguments.weighted and arguments.weights is None:
        print_notes(graph.notes)
        return graph, None

    notes = [note for note in graph.notes if note != VERTEX_WEIGHTS_NOTE]
    if arguments.weighted:
        print_notes(notes)
        return graph, True
    weights = _read_weights_and_announce(arguments, graph)
    print_notes(notes + weights.notes)
    return graph, weights


def check_weights_flags(arguments: Namespace) -> None:
    """Refuse flags on weights that contradict each other."""
    if arguments.weighted and arguments.weights is not None:
        raise InputError(
            "--weighted takes the graph's own weights, and --weights others; choose one"
        )
    for option in _WEIGHTS_OPTIONS:
        if arguments.weights is None and getattr(arguments, f"weights_{option}") is not None:
            raise InputError(f"--weights-{option} describes the file that --weights names")


def read_and_announce(path: str, arguments: Namespace) -> Graph:
    """Read a graph with the command's flags, and print one line on how it was read."""
    graph = read_graph(
        path,
        arguments.format,
        delimiter=arguments.delimiter,
        titles=arguments.titles,
        header=arguments.header,
        hashtags=arguments.hashtags,
        encoding=arguments.encoding,
        columns=arguments.columns,
        sheet=arguments.sheet,
        drop_loops=arguments.drop_loops,
    )
    vertices = "1 vertex" if graph.n_vertices == 1 else f"{graph.n_vertices:,} vertices"
    edges = "1 edge" if graph.n_edges == 1 else f"{graph.n_edges:,} edges"
    say(f"read {graph.origin}, and found {vertices} and {edges}")
    return graph


def _read_weights_and_announce(arguments: Namespace, graph: Graph) -> Weights:
    """Read the graph's weights with the command's flags, and print one line on how they were."""
    dialect = Dialect(
        sheet=arguments.weights_sheet,
        delimiter=arguments.delimiter,
        columns=arguments.weights_columns,
        decimal=arguments.weights_decimal,
    )
    weights = read_weights(
        arguments.weights,
        graph,
        dialect,
        encoding=arguments.weights_encoding,
        encoding_of_graph=arguments.encoding,
    )
    say(f"read {weights.origin}")
    return weights


def read_labels(flag: str, arguments: Namespace, graph: Graph) -> list[Hashable] | None:
    """Return the labels given with --include or --exclude, and with its twin for files."""
    typed = getattr(arguments, flag)
    paths = getattr(arguments, f"{flag}_file")
    if not typed and not paths:
        return None
    reader = VertexListReader(graph)
    labels = []
    for words in typed:
        try:
            labels += reader.labels_in(words, place=f"--{flag}")
        except InputError as error:
            advice = f"; to read that file, use --{flag}-file" if os.path.isfile(words) else ""
            raise InputError(f"{error}{advice}") from None
    for path in paths:
        labels += read_vertex_list(path, reader, arguments)
    return labels


def read_vertex_list(path: str, reader: VertexListReader, arguments: Namespace) -> list[Hashable]:
    """Return the labels that a file lists, and print the notes on it."""
    labels, notes = reader.read(load_text(path, likely_encoding=arguments.encoding))
    print_notes(notes)
    return labels


def print_notes(notes: Iterable[str]) -> None:
    """Print each note on a line of standard error."""
    for note in notes:
        say(f"note: {note}")


def print_new_notes(notes: Iterable[str], graph: Graph) -> None:
    """Print a result's notes, but not those on the graph, which its reading has shown."""
    print_notes(note for note in notes if note not in graph.notes)


def say(line: str) -> None:
    """Print a line with its control characters escaped, so a label cannot drive the terminal."""
    print(printable(line), file=sys.stderr)
