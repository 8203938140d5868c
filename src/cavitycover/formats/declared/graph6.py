"""graph6 and sparse6, the compact formats of nauty, which NetworkX unpacks for us."""

import math
import re

import numpy as np

from cavitycover.formats.source import Text, parsing
from cavitycover.graphs.graph import Graph, build_graph

_MAX_VERTICES = 10_000_000  # NetworkX takes about 300 bytes for each
_BIAS = ord("?")  # each character is this, plus six bits
_BITS_PER_CHARACTER = 6
_LONGEST_SIZE = 8  # characters, for the number of vertices
# The first character gives up to this many vertices. A larger graph takes a long line.
_MOST_IN_ONE_CHARACTER = 62
_LONG_LINE = 300


def read_graph6(text: Text) -> Graph:
    """Return the graph of a file in graph6 or sparse6."""
    import networkx as nx

    lines = re.sub(rb">>(graph|sparse)6<<", b"", text.data).split()
    if len(lines) != 1:
        raise text.error(0, f"{len(lines):,} graphs in graph6 or sparse6; a file can hold one")
    line = lines[0]
    if not re.fullmatch(rb":?[?-~]+", line):
        raise text.error(0, "not graph6 or sparse6, which use only the characters from ? to ~")

    is_sparse = line.startswith(b":")
    with parsing(text.name, "sparse6 file" if is_sparse else "graph6 file"):
        size_codes = [code - _BIAS for code in line.lstrip(b":")[:_LONGEST_SIZE]]
        n, _ = nx.readwrite.graph6.data_to_n(size_codes)
        if n > _MAX_VERTICES:
            cause = f"{n:,} vertices are more than this format's limit of {_MAX_VERTICES:,}"
            raise text.error(0, cause)
        parsed = nx.from_sparse6_bytes(line) if is_sparse else nx.from_graph6_bytes(line)
    return build_graph(np.array(list(parsed.edges()), np.uint32).reshape(-1, 2), n)


def is_graph6(line: bytes) -> bool:
    """Return whether a line has graph6's characters, and the length that its first calls for."""
    line = line.strip()
    if not re.fullmatch(rb"[B-~][?-~]+", line):  # three vertices or more
        return bool(re.fullmatch(rb":[?-~]{2,}", line))  # sparse6
    n = line[0] - _BIAS
    if n > _MOST_IN_ONE_CHARACTER:
        return len(line) > _LONG_LINE
    bits = n * (n - 1) // 2
    return len(line) == 1 + math.ceil(bits / _BITS_PER_CHARACTER)
