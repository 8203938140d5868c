"""Read a file: a graph, its weights, or a list of its vertices."""

import gc
import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from cavitycover.base.arguments import whole_number
from cavitycover.base.errors import InputError
from cavitycover.formats.declared.bare_numbers import read_bare_numbers
from cavitycover.formats.declared.dimacs import read_dimacs
from cavitycover.formats.declared.gexf import read_gexf
from cavitycover.formats.declared.gml import read_gml
from cavitycover.formats.declared.graph6 import read_graph6
from cavitycover.formats.declared.graphml import read_graphml
from cavitycover.formats.declared.matrix_market import read_matrix_market
from cavitycover.formats.declared.metis import read_metis
from cavitycover.formats.declared.node_link import read_json
from cavitycover.formats.declared.pajek import read_pajek
from cavitycover.formats.declared.signatures import declared_format
from cavitycover.formats.layouts.frames import graph_in_frame, weights_table
from cavitycover.formats.layouts.graphs import LAYOUTS_OF, graph_in_table, graph_in_text
from cavitycover.formats.layouts.weights import NO_WEIGHTS, WeightReader
from cavitycover.formats.options import FORMATS, Dialect
from cavitycover.formats.refusals import Refusal, read_or_advise
from cavitycover.formats.source import LATIN_1_NOTE, File, Text, decoded, is_workbook, load_bytes
from cavitycover.formats.table.amounts import Weights
from cavitycover.formats.table.cells import cell_text
from cavitycover.formats.table.delimiters import best_delimiter, find_delimiter, stated_delimiter
from cavitycover.formats.table.frames import PARQUET_MAGIC, Parquet
from cavitycover.formats.table.labels import relabelled
from cavitycover.formats.table.sheets import NAMED_FOR_EDGES, Workbook
from cavitycover.formats.table.splitting import split_table
from cavitycover.graphs.graph import Graph, with_loops_dropped

Content = Text | Workbook | Parquet

# The formats that are not tables, each with its title.
_DECLARED: dict[str | None, tuple[str, Callable[[Text], Graph]]] = {
    "dimacs": ("DIMACS or PACE", read_dimacs),
    "metis": ("METIS", read_metis),
    "mtx": ("Matrix Market", read_matrix_market),
    "gml": ("GML", read_gml),
    "graphml": ("GraphML", read_graphml),
    "pajek": ("Pajek", read_pajek),
    "gexf": ("GEXF", read_gexf),
    "json": ("JSON", read_json),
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
_WEIGHTS_FLAG = "--weights-"


def read_graph(
    path: File,
    format: str | None = None,
    *,
    delimiter: str | None = None,
    titles: int | None = None,
    header: bool | None = None,
    hashtags: bool | None = None,
    encoding: str | None = None,
    columns: str | Sequence[str | int] | None = None,
    sheet: str | None = None,
    drop_loops: bool = False,
) -> Graph:
    """Read a graph from a file, which may be packed with gzip, bzip2, xz, zstd or zip.

    The graph keeps the file's labels, as integers if all are whole numbers and otherwise as text.
    Its `notes` say what was merged, ignored or assumed. Each option that is left as None is found
    from the file.

    Parameters
    ----------
    path : a path, an open file, or "-" for standard input.
    format : "edges", "csv", "tsv", "adjlist", "matrix", "sif", "xlsx", "parquet", "dimacs", "pace",
        "metis", "mtx", "gml", "graphml", "gexf", "pajek", "json", "graph6" or "sparse6".
    delimiter : the character between a table's columns, or "space" for any blanks.
    titles : the number of rows to skip above a table, not counting blank lines and comments.
    header : whether a table's first row below any titles names its columns.
    hashtags : whether a line that starts like #word is an edge, and not a comment.
    encoding : a Python codec's name.
    columns : the two that hold an edge's ends, by name or by position from 1.
    sheet : the name of a workbook's sheet.
    drop_loops : leave out each edge from a vertex to itself, which would put it in every cover.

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
    if titles is not None:
        titles = whole_number("titles", titles)
    content = _open(path, encoding)
    dialect = Dialect(format, sheet, delimiter, titles, header, hashtags, columns)
    with _pausing_garbage_collection():
        graph = read_or_advise(partial(_graph_in, content), dialect)
    graph.origin = f"{content.name} as {graph.origin}"
    if not graph.n_edges:
        graph.notes += ("the file holds no edges",)
    return with_loops_dropped(graph) if drop_loops else graph


def read_weights(
    file: File,
    graph: Graph,
    dialect: Dialect | None = None,
    encoding: str | None = None,
    encoding_of_graph: str | None = None,
) -> Weights:
    """Return the weights of the graph's vertices. Each note names the file.

    The graph's own delimiter and encoding may hold here too, so they are tried, but not imposed.
    They are the `dialect`'s delimiter and the `encoding_of_graph`.
    """
    content = _open(file, encoding, encoding_of_graph)
    if not graph.n_vertices:
        return NO_WEIGHTS
    read = partial(_weights_in, content, WeightReader(graph))
    try:
        values, origin, notes = read_or_advise(read, dialect or Dialect(), _WEIGHTS_FLAG)
    except InputError as error:
        is_latin_1 = isinstance(content, Text) and LATIN_1_NOTE in content.notes
        if is_latin_1 and not all(str(label).isascii() for label in graph.labels):
            place = f"{content.name} (read as Latin-1, since it is not in UTF-8)"
            raise InputError(place + str(error).removeprefix(content.name)) from None
        raise
    notes = [f"{content.name}: {note.replace('--enc', _WEIGHTS_FLAG + 'enc')}" for note in notes]
    return Weights(values, f"{content.name} as {origin}", notes)


def _open(file: File, encoding: str | None, likely_encoding: str | None = None) -> Content:
    name, data = load_bytes(file)
    if is_workbook(data):
        return Workbook(name, data)
    if data.startswith(PARQUET_MAGIC):
        return Parquet(name, data)
    is_decoded = isinstance(file, io.TextIOBase)  # whatever the text declares
    return decoded(name, data, "utf-8" if is_decoded else encoding, likely_encoding)


def _check_kind(content: Content, dialect: Dialect) -> None:
    """Refuse options that call for another kind of file than this one."""
    wants_workbook = dialect.sheet is not None or dialect.format == "xlsx"
    if wants_workbook and not isinstance(content, Workbook):
        raise Refusal(f"{content.name}: not an Excel workbook")
    if dialect.format == "parquet" and isinstance(content, Text):
        raise Refusal(f"{content.name}: not a Parquet file")
    if dialect.format in _DECLARED and not isinstance(content, Text):
        title, _ = _DECLARED[dialect.format]
        raise Refusal(f"{content.name}: a workbook or a Parquet file cannot be read as {title}")


def _graph_in(content: Content, dialect: Dialect) -> Graph:
    """Read the format that the user names, or that announces itself, or else a table."""
    _check_kind(content, dialect)
    layout = dialect.format if dialect.format in LAYOUTS_OF else None
    if isinstance(content, Parquet):
        graph = graph_in_frame(content.frame, content.name, dialect.columns)
        origin = f"{graph.origin}, in Parquet"
        if isinstance(graph.stored_labels, list):  # they are read as those in a text would be
            graph = relabelled(graph, list(map(cell_text, graph.labels)))
        graph.origin = origin
        return graph
    if isinstance(content, Workbook):
        sheet = content.choose(dialect.sheet, partial(_sheets_of_graphs, content))
        return graph_in_table(sheet, dialect._replace(format=layout))

    text = content.copy()
    format = dialect.format or declared_format(text, dialect.describes_a_table)
    if format in _DECLARED:
        title, read = _DECLARED[format]
        if dialect.columns is not None:
            raise text.error(0, f"{title} has no columns to choose")
        graph = read(text)
        graph.origin = title
        return graph
    if format is None and not dialect.describes_a_table and (bare := read_bare_numbers(text)):
        return bare
    if format in LAYOUTS_OF and dialect.columns is None:  # a choice of columns outranks the suffix
        layout = format
    return graph_in_text(text, dialect._replace(format=layout))


def _sheets_of_graphs(book: Workbook) -> list[str]:
    tables = [
        title for title, table in book.sheets.items() if any(map(_has_two_cells, table.sample))
    ]
    return list(filter(NAMED_FOR_EDGES.fullmatch, book.sheets)) or tables


def _has_two_cells(row: list[str]) -> bool:
    return sum(map(bool, row)) > 1


def _weights_in(content: Content, reader: WeightReader, dialect: Dialect) -> Weights:
    _check_kind(content, dialect)
    if isinstance(content, Parquet):
        return reader.read(weights_table(content.frame, content.name), dialect)
    if isinstance(content, Workbook):
        table = content.choose(dialect.sheet, partial(_sheets_of_weights, content, reader))
    else:
        text = content.copy()
        delimiter = (
            stated_delimiter(text)
            or best_delimiter(text, reader.n_weighted, also=dialect.delimiter)
            or find_delimiter(text)
        )
        table = split_table(text, delimiter)
    return reader.read(reader.records_in(table, dialect), dialect)


def _sheets_of_weights(book: Workbook, reader: WeightReader) -> list[str]:
    titles = [title for title in book.sheets if not NAMED_FOR_EDGES.fullmatch(title)]
    if likely := [title for title in titles if reader.could_hold_weights(book.sheets[title])]:
        return likely
    raise Refusal(f"{book.name}: no sheet has the graph's labels beside their weights")


@contextmanager
def _pausing_garbage_collection() -> Iterator[None]:
    """Within the block, collect no garbage.

    A parser makes many objects and no garbage, and looking for some would double JSON's time.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
