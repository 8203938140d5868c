"""Read a graph file, telling its format from its content and its name."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from cavitycover.base.errors import InputError
from cavitycover.formats.bare_numbers import read_bare_numbers
from cavitycover.formats.choices import FORMATS
from cavitycover.formats.dialect import Dialect
from cavitycover.formats.dimacs import read_dimacs
from cavitycover.formats.foreign import read_gexf, read_graph6, read_json
from cavitycover.formats.gml import read_gml
from cavitycover.formats.graphml import read_graphml
from cavitycover.formats.matrix_market import read_matrix_market
from cavitycover.formats.metis import read_metis
from cavitycover.formats.pajek import read_pajek
from cavitycover.formats.sheets import read_parquet, read_workbook
from cavitycover.formats.signatures import declared_format
from cavitycover.formats.tables import SHAPES, read_table
from cavitycover.formats.text import Text, load_text
from cavitycover.formats.unpack import PARQUET_MAGIC, Source, is_workbook
from cavitycover.graphs.graph import Graph


class _Reader(NamedTuple):
    title: str
    read: Callable[[Text], Graph]


# The formats that are not tables.
_READERS = {
    "dimacs": _Reader("DIMACS or PACE", read_dimacs),
    "metis": _Reader("METIS", read_metis),
    "mtx": _Reader("Matrix Market", read_matrix_market),
    "gml": _Reader("GML", read_gml),
    "graphml": _Reader("GraphML", read_graphml),
    "pajek": _Reader("Pajek", read_pajek),
    "gexf": _Reader("GEXF", read_gexf),
    "json": _Reader("node-link JSON", read_json),
    "graph6": _Reader("graph6 or sparse6", read_graph6),
}
_ALIASES = {
    "edgelist": "edges",
    "snap": "edges",
    "konect": "edges",
    "matrixmarket": "mtx",
    "pace": "dimacs",
    "sparse6": "graph6",
}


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
    """Read a graph from a file, which may be packed with gzip, bzip2, xz or zip.

    The graph keeps the file's labels, as integers if all are whole numbers and otherwise as text.
    Its `notes` say what was merged, ignored or assumed. Each option that is left as None is found
    from the file.

    Parameters
    ----------
    path : a path, an open file, or "-" for standard input.
    format : "edges", "csv", "tsv", "adjlist", "matrix", "sif", "xlsx", "parquet", "dimacs", "pace",
        "metis", "mtx", "gml", "graphml", "gexf", "pajek", "json", "graph6" or "sparse6".
    delimiter : the character between a table's columns, or "space" for any blanks.
    header : whether a table's first row names its columns.
    hashtags : whether a line that starts like #word is an edge, and not a comment.
    encoding : a Python codec's name.
    columns : the two that hold an edge's ends, by name or by position from 1.
    sheet : the name of a workbook's sheet.

    Raises
    ------
    ValueError
        Naming the file, the line and the cause; or the readings, if more than one remains.
    """
    if format is not None:
        format = _ALIASES.get(format.lower(), format.lower())
        if format not in FORMATS:
            raise InputError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    if format == "tsv" and delimiter is None:
        delimiter = "\t"
    text = load_text(path, encoding, binary_too=True)
    graph = _read(text, format, Dialect(delimiter, header, hashtags, columns), sheet)
    graph.origin = f"{text.name} as {', '.join(text.origin)}"
    if not graph.n_edges:
        graph.notes += ("the file holds no edges",)
    return graph


def _read(text: Text, format: str | None, dialect: Dialect, sheet: str | None) -> Graph:
    """Hand the file to the reader of its format."""
    shape = format if format in SHAPES else None

    # Tables that are not text.
    if is_workbook(text.data) and format not in _READERS:
        return read_workbook(text, dialect, shape, sheet)
    if sheet is not None or format == "xlsx":
        raise text.error(0, "not an Excel workbook")
    if text.data.startswith(PARQUET_MAGIC) or format == "parquet":
        return read_parquet(text, dialect)
    if text.is_binary_table():
        raise text.error(0, "a zip file or a workbook, which cannot be read as that")

    # Formats that the user names, or that announce themselves.
    if format is None:
        format = declared_format(text, dialect.settles_anything)
        if format in SHAPES and dialect.columns is None:
            shape = format
    if format in _READERS:
        reader = _READERS[format]
        if dialect.columns is not None:
            raise text.error(0, f"{reader.title} has no columns to choose; leave out --columns")
        text.origin.append(reader.title)
        return reader.read(text)

    # The rest is told by the evidence.
    if format is None and not dialect.settles_anything and (graph := read_bare_numbers(text)):
        return graph
    return read_table(text, dialect, shape)
