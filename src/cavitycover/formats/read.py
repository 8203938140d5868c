"""Read a graph file, telling its format from its content and its name."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from cavitycover.base.choices import FORMATS
from cavitycover.base.errors import InputError
from cavitycover.formats.fields import split
from cavitycover.formats.foreign import read_gexf, read_graph6, read_json, read_pajek
from cavitycover.formats.markup import read_gml, read_graphml
from cavitycover.formats.numbered import read_dimacs, read_matrix_market, read_metis
from cavitycover.formats.sheets import read_parquet, read_workbook
from cavitycover.formats.signatures import HEAD_BYTES, declared_format
from cavitycover.formats.tables import Dialect, read_table
from cavitycover.formats.text import Text, load_text
from cavitycover.formats.unpack import Source, is_workbook
from cavitycover.graphs.graph import Graph

_READERS: dict[str, tuple[str, Callable[[Text], Graph]]] = {
    "dimacs": ("DIMACS or PACE", read_dimacs),
    "metis": ("METIS", read_metis),
    "mtx": ("Matrix Market", read_matrix_market),
    "gml": ("GML", read_gml),
    "graphml": ("GraphML", read_graphml),
    "pajek": ("Pajek", read_pajek),
    "gexf": ("GEXF", read_gexf),
    "json": ("node-link JSON", read_json),
    "graph6": ("graph6 or sparse6", read_graph6),
}
_ALIASES = {
    "edgelist": "edges",
    "snap": "edges",
    "konect": "edges",
    "matrixmarket": "mtx",
    "pace": "dimacs",
    "sparse6": "graph6",
}
_SHAPES = ("edges", "adjlist", "sif", "matrix")
_EDGE_SUFFIXES = ("csv", "tsv", "edges", "edgelist", "el", "konect")


def read_graph(
    path: Source,
    format: str | None = None,
    *,
    delimiter: str | None = None,
    header: bool | None = None,
    hashtags: bool | None = None,
    encoding: str | None = None,
    columns: str | Sequence[str | int] | None = None,
    sheet: str | None = None,
) -> Graph:
    """Read a path or an open file, plain or packed with gzip, bzip2, xz or zip.

    "-" is standard input. The graph keeps the file's labels, as integers if all are whole numbers
    and otherwise as text. Its `notes` say what was merged, ignored or assumed.

    Parameters
    ----------
    format : "edges", "csv", "tsv", "adjlist", "matrix", "sif", "xlsx", "parquet", "dimacs", "pace",
        "metis", "mtx", "gml", "graphml", "gexf", "pajek", "json", "graph6" or "sparse6".
    delimiter : the character between a table's columns, or "space" for any blanks.
    header : whether a table's first row names its columns.
    hashtags : whether a line that starts like #word is an edge, and not a comment.
    encoding : a Python codec's name.
    columns : the two that hold an edge's ends, by name or by position from 1.
    sheet : the name of a workbook's sheet.

    Each is found from the file if it is None.

    Raises
    ------
    ValueError
        Naming the file, the line and the cause; or the readings, if more than one remains.
    """
    if format is not None:
        format = _ALIASES.get(format.lower(), format.lower())
        if format not in FORMATS:
            raise InputError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    text = load_text(path, encoding, binary_too=True)
    if format == "tsv" and delimiter is None:
        delimiter = "\t"
    graph = _read(text, format, Dialect(delimiter, header, hashtags, columns), sheet)
    graph._origin = f"{text.name} as {', '.join(text.origin)}"
    if not graph.n_edges:
        graph.notes += ("the file holds no edges",)
    return graph


def _read(text: Text, format: str | None, dialect: Dialect, sheet: str | None) -> Graph:
    shape = format if format in _SHAPES else None
    if is_workbook(text.data) and format not in _READERS:
        return read_workbook(text, dialect, shape, sheet)
    if sheet is not None or format == "xlsx":
        raise text.error(0, "not an Excel workbook")
    if text.data.startswith(b"PAR1\x15") or format == "parquet":
        return read_parquet(text, dialect)
    if text.is_binary_table():
        raise text.error(0, "a zip file or a workbook, which cannot be read as that")
    if format is None:
        format = declared_format(text, dialect != Dialect())
        shape = format if format in _SHAPES and dialect.columns is None else None
    if format in _READERS:
        if dialect.columns is not None:
            raise text.error(
                0, f"{_READERS[format][0]} has no columns to choose; leave out --columns"
            )
        return _read_as(text, format)
    if format is None and dialect == Dialect() and (graph := _read_numbers(text)):
        return graph
    return read_table(text, dialect, shape)


def _read_as(text: Text, format: str) -> Graph:
    name, reader = _READERS[format]
    text.origin.append(name)
    return reader(text)


def _read_numbers(text: Text) -> Graph | None:
    """A file that starts with bare numbers: METIS, Matrix Market with no banner, or None."""
    start = re.match(
        rb"(?:\s*[#%].*\n)*+\s*(\d+)[ \t]+(\d+)([ \t]+\d+){0,2}[ \t]*(\n|\Z)", text.data
    )
    if not start or text.suffix in _EDGE_SUFFIXES[:2]:
        return None
    # The first line must give the vertices or the edges, and so about the number of lines.
    most = max(float(start[1]), float((start[3] or b"0") if start[1] == start[2] else 0))
    if (
        text.suffix not in ("graph", "mtx")
        and len(re.findall(rb"^ *\d", text.data[:HEAD_BYTES], re.MULTILINE)) > most + 1
    ):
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
            return _read_as(text, "mtx")
    is_table = len(set(lines.count.tolist()[:1]) | set(np.unique(widths).tolist())) == 1
    if is_table and text.suffix in _EDGE_SUFFIXES:
        return None
    trial = replace(text, notes=list(text.notes))
    try:
        graph = read_metis(trial)
    except InputError as error:
        worded = re.search(rb"^[^#%\n]*?\d[ \t]+[^\d\s]", text.data[:HEAD_BYTES], re.MULTILINE)
        if text.suffix == "graph" and not is_table and not worded:
            raise InputError(
                f"{error} (read as METIS; --format edges reads an edge list)"
            ) from None
        return None
    exact = graph.n_edges == int(first[1]) > 0
    if text.suffix == "graph" or (
        not is_table and (exact or not any("declares" in note for note in graph.notes))
    ):
        text.origin.append("METIS")
        return graph
    if not graph.n_edges:
        return None
    raise lines.error(
        0,
        "this is valid both as METIS and as a table; choose with --format metis, edges or adjlist",
    )
