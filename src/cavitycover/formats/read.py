"""Read a graph file, telling its format from its content and its name."""

import os
import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from cavitycover.base.choices import FORMATS
from cavitycover.base.errors import InputError
from cavitycover.formats.edge_lists import Dialect, read_edge_list
from cavitycover.formats.fields import split
from cavitycover.formats.markup import read_gml, read_graphml
from cavitycover.formats.numbered import BANNER, read_dimacs, read_matrix_market, read_metis
from cavitycover.formats.text import Text, load_text
from cavitycover.graphs.graph import Graph

_READERS: dict[str, Callable[[Text], Graph]] = {
    "dimacs": read_dimacs,
    "pace": read_dimacs,
    "metis": read_metis,
    "mtx": read_matrix_market,
    "gml": read_gml,
    "graphml": read_graphml,
}
_ALIASES = {"edgelist": "edges", "snap": "edges", "konect": "edges", "matrixmarket": "mtx"}
_SIGNATURES = {
    "graphml": rb"\A\s*<(\?xml|!|(\w+:)?graphml)",
    "mtx": BANNER.pattern,
    "gml": rb"^[ \t]*graph\s*\[",
    "dimacs": rb"^[ \t]*p[ \t]+(edges?|col|clq|td|tw|sp|vc)[ \t]|\A(c.*\n|\n)*(e \d+ \d+\s*){3}",
}
_OTHER_FORMATS = {
    "a Pajek file": rb"^\*vertices\s",
    "a DOT file": rb"\A\s*(strict )?(di)?graph[^\n,]*\{",
    "a JSON file": rb'\A\s*(\{\s*"|\[\s*[\[{])',
    "a web page": rb"\A\s*<(!doctype )?html",
    "a SAT formula": rb"^p w?cnf ",
    "a Git LFS pointer": rb"\Aversion \S+git-lfs",
}
_HEAD_BYTES = 1 << 18
_EDGE_SUFFIXES = ("csv", "tsv", "edges", "edgelist", "el", "konect")
_DIMACS_SUFFIXES = ("dimacs", "clq", "col", "mis")


def read_graph(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    delimiter: str | None = None,
    header: bool | None = None,
    hashtags: bool | None = None,
    encoding: str | None = None,
) -> Graph:
    """Read a graph file, plain or packed with gzip, bzip2 or xz. "-" is standard input.

    The graph keeps the file's labels, as integers if all are plain whole numbers and otherwise as
    text. Its `notes` say what was merged, ignored or assumed.

    Parameters
    ----------
    format : {"dimacs", "pace", "metis", "mtx", "edges", "csv", "tsv", "gml", "graphml"}
    delimiter : the character between an edge list's columns, or "space" for any blanks.
    header : whether an edge list's first row names its columns.
    hashtags : whether a line that starts like #word is an edge, and not a comment.
    encoding : a Python codec's name.

    Each is found from the file if it is None.

    Raises
    ------
    ValueError
        Naming the file, the line and the cause.
    """
    if format is not None:
        format = _ALIASES.get(format.lower(), format.lower())
        if format not in FORMATS:
            raise InputError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    text = load_text(os.fspath(path), encoding)
    if format == "tsv" and delimiter is None:
        delimiter = "\t"
    dialect = Dialect(delimiter, header, hashtags)
    if format is None and dialect == Dialect():
        return _read_unknown(text)
    return _READERS[format](text) if format in _READERS else read_edge_list(text, dialect)


def _read_unknown(text: Text) -> Graph:
    head, flags = text.data[:_HEAD_BYTES], re.IGNORECASE | re.MULTILINE
    for what, signature in _OTHER_FORMATS.items():
        if found := re.search(signature, head, flags):
            raise text.error(found.start(), f"{what}; the formats read are {', '.join(FORMATS)}")
    for name, signature in _SIGNATURES.items():
        if re.search(signature, head, flags):
            return _READERS[name](text)
    if text.suffix in ("gml", "graphml", "metis"):
        return _READERS[text.suffix](text)
    lines = [line for line in head.split(b"\n") if line.strip() and line.lstrip()[:1] not in b"#%"]
    if (
        lines
        and all(re.match(rb"c(\s|$)", line) for line in lines)
        and (text.suffix in _DIMACS_SUFFIXES or len(lines[0].split()) != 2)
    ):
        raise text.error_at_end("the file is cut off: it has comments, but no DIMACS header")
    if not text.data.strip():
        text.notes.append("the file is empty")
    if (
        lines
        and re.fullmatch(rb"\s*\d+(\s+\d+){1,3}\s*", lines[0])
        and (graph := _read_numbers(text))
    ):
        return graph
    return read_edge_list(text, Dialect(), guessed=True)


def _read_numbers(text: Text) -> Graph | None:
    """A file that starts with bare numbers: METIS, Matrix Market with no banner, or None."""
    if text.suffix in _EDGE_SUFFIXES[:2]:
        return None
    lines = split(text).filled()
    lines = lines.select(~np.isin(lines.initials(), list(b"#%")))
    first, widths = lines.words(0), lines.count[1:]
    if len(first) == 3 and first[0] == first[1]:
        complete = float(first[2]) == len(widths)
        narrower = len(widths) > 0 and (widths == 2).all()
        fits = (lines.numbers(lines.first) <= float(first[0])).all()
        if fits and (
            (complete and narrower)
            or (text.suffix == "mtx" and (complete or narrower or float(first[2]) > 1))
        ):
            return read_matrix_market(text)
    is_table = len(set(lines.count.tolist()[:1]) | set(np.unique(widths).tolist())) == 1
    if is_table and text.suffix in _EDGE_SUFFIXES:
        return None
    all_numbers = not re.search(
        rb"^[^#%\n]*?\d[ \t]+[^\d\s]", text.data[:_HEAD_BYTES], re.MULTILINE
    )
    ragged = all_numbers and (
        len(np.unique(widths)) > 2 or ((widths[:-1] == 1).any() and text.suffix == "graph")
    )
    try:
        graph = read_metis(replace(text, notes=list(text.notes)))
    except InputError as error:
        if (ragged and text.suffix not in _EDGE_SUFFIXES) or (
            text.suffix == "graph" and not is_table and all_numbers
        ):
            raise InputError(
                f"{error} (read as METIS; --format edges reads an edge list)"
            ) from None
        return None
    if not is_table or text.suffix == "graph":
        return graph
    if not graph.n_edges:
        return None
    raise lines.error(0, "this is valid both as METIS and as an edge list; choose with --format")
