"""From labels as a file spells them to the vertices that they mean."""

import re
import unicodedata
from collections.abc import Hashable, Sequence
from decimal import Decimal

import numpy as np

from cavitycover.graphs.graph import Graph, build_graph

_INTEGER = re.compile("0|[1-9][0-9]{0,17}")
_NUMPY_FLOAT = re.compile(r"\d\.\d{1,30}[eE]\+[01]\d", re.ASCII)
_WHOLE_FLOAT = re.compile(r"(0|[1-9]\d{0,14})(\.0+)?", re.ASCII)


def respelt(labels: list[str], notes: list[str]) -> tuple[np.ndarray, list[Hashable]]:
    """The vertex that each label means, and the vertices' labels: all integers, or all text."""
    meant: Sequence[Hashable] = labels
    if all(map(_INTEGER.fullmatch, labels)):
        return np.arange(len(labels), dtype=np.uint32), list(map(int, labels))
    if all(map(_is_numpy_integer, labels)):
        meant = [int(Decimal(label)) for label in labels]
    elif all(map(_WHOLE_FLOAT.fullmatch, labels)):
        meant = [int(label.partition(".")[0]) for label in labels]
        notes.append("whole numbers written like 2.0 are read as 2")
    elif not all(map(str.isascii, labels)):
        meant = [unicodedata.normalize("NFC", label) for label in labels]
    else:
        return np.arange(len(labels), dtype=np.uint32), list(labels)
    vertex: dict[Hashable, int] = {}
    numbers = [vertex.setdefault(label, len(vertex)) for label in meant]
    if merged := len(labels) - len(vertex):
        notes.append(f"labels that are spelt in two ways count once: {merged:,} merged")
    return np.array(numbers, np.uint32), list(vertex)


def _is_numpy_integer(label: str) -> bool:
    if _NUMPY_FLOAT.fullmatch(label):
        return Decimal(label) % 1 == 0
    return bool(_INTEGER.fullmatch(label))


def relabelled(graph: Graph, names: list[str], ids: list[str] | None, notes: list[str]) -> Graph:
    """`graph` with its vertices' `names`, or their `ids` if names are shared.

    With no ids, names that are spelt in two ways are one vertex.
    """
    remarks: list[str] = []
    vertices, labels = respelt(names, remarks)
    if ids is not None and len(set(labels)) < len(names):
        _, labels = respelt(ids, [])
        labels = labels if len(labels) == len(ids) else list(ids)
        remarks = ["some nodes share a label, so vertices are named by their ids"]
    notes = [*notes, *remarks, *graph.notes]
    if len(labels) == graph.n_vertices:
        return Graph(graph._adjacency, graph._loops, labels, notes, graph._weights)
    pairs = np.concatenate([graph.edges(), np.repeat(graph._loops, 2).reshape(-1, 2)])
    return build_graph(vertices[pairs], len(labels), labels, notes)
