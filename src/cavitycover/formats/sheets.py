"""Tables that are not text: Excel's sheets, and Parquet."""

import csv
import io
import re
import warnings
from dataclasses import replace
from typing import Any

from cavitycover.base.errors import InputError
from cavitycover.formats.dialect import Dialect
from cavitycover.formats.frames import cell_text, from_frame
from cavitycover.formats.labels import relabelled
from cavitycover.formats.tables import read_table
from cavitycover.formats.text import Text
from cavitycover.formats.unpack import check_size, opened_zip
from cavitycover.graphs.graph import Graph

_NAMED_FOR_EDGES = re.compile("edges?( ?list)?|links", re.IGNORECASE)
_TWO_CELLS_IN_A_ROW = re.compile(rb"[^\t\n]\t+[^\t\n]")
_LEAST_CELL_BYTES = 4  # once unpacked
_BATCH_ROWS = 8192


def read_workbook(text: Text, dialect: Dialect, shape: str | None, sheet: str | None) -> Graph:
    """Return the graph in a workbook's `sheet`, or in the one sheet that can be meant.

    It is read as the same cells would be in a text file, so an error's line is a row.
    """
    sheets = _sheets_as_text(text)
    chosen = _choose_sheet(text, sheets, sheet)
    if others := [repr(name) for name in sheets if name != chosen]:
        text.notes.append(f"the other sheets are ignored: {', '.join(others)}")
    text.origin.append(f"in the Excel sheet {chosen!r}")
    return read_table(replace(text, data=sheets[chosen]), dialect._replace(delimiter="\t"), shape)


def _sheets_as_text(text: Text) -> dict[str, bytes]:
    """Return each sheet that is not empty, with tabs between its cells."""
    import openpyxl

    opened_zip(text.name, text.data)  # refuses one that is damaged, or would unpack too large
    sheets = {}
    with text.parsed_as("workbook"), warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(text.data), read_only=True, data_only=True)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some writers declare them wrongly
            content = io.StringIO()
            writer = csv.writer(content, delimiter="\t", lineterminator="\n")
            for row in sheet.iter_rows(values_only=True):
                writer.writerow(map(cell_text, row))
                check_size(text.name, content.tell())
            if content.getvalue().strip('\t\n" '):
                sheets[sheet.title] = content.getvalue().encode()
    return sheets


def _choose_sheet(text: Text, sheets: dict[str, bytes], wanted: str | None) -> str:
    if wanted is None:
        named_for_edges = list(filter(_NAMED_FOR_EDGES.fullmatch, sheets))
        tables = [name for name, cells in sheets.items() if _TWO_CELLS_IN_A_ROW.search(cells)]
        candidates = named_for_edges or tables or list(sheets)
    else:
        candidates = [name for name in sheets if name == wanted]
    if len(candidates) != 1:
        listed = ", ".join(map(repr, sheets)) or "none"
        raise InputError(
            f"{text.name}: the sheets with cells are {listed}; choose one with --sheet"
        )
    return candidates[0]


def read_parquet(text: Text, dialect: Dialect) -> Graph:
    """Return the graph in a Parquet table."""
    with text.parsed_as("Parquet"):
        frame = _parquet_frame(text)
    try:
        graph = from_frame(frame, dialect.columns)
    except InputError as error:
        raise InputError(f"{text.name}: {error}") from None
    text.origin[:0] = [graph.origin, "in Parquet"]
    if not isinstance(graph.stored_labels, list):  # all are integers
        return graph
    return relabelled(graph, list(map(cell_text, graph.labels)), ids=None, notes=[])


def _parquet_frame(text: Text) -> Any:
    """Unpack the table within the limit on size, by what it declares and by what it turns out."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    stored = pq.ParquetFile(pa.BufferReader(text.data))
    metadata = stored.metadata
    groups = map(metadata.row_group, range(metadata.num_row_groups))
    check_size(text.name, sum(group.total_byte_size for group in groups))
    check_size(text.name, _LEAST_CELL_BYTES * metadata.num_rows * metadata.num_columns)

    batches = []
    size = 0
    for batch in stored.iter_batches(_BATCH_ROWS):  # a dictionary can unpack to far more than that
        size += batch.nbytes
        check_size(text.name, size)
        batches.append(batch)
    return pa.Table.from_batches(batches, stored.schema_arrow).to_pandas()
