"""Tables that are not text: Excel's sheets, and Parquet."""

import csv
import io
import re
import warnings
from dataclasses import replace

from cavitycover.base.errors import InputError
from cavitycover.formats.foreign import parsing
from cavitycover.formats.tables import Dialect, read_table
from cavitycover.formats.text import Text
from cavitycover.formats.unpack import check_size, opened_zip
from cavitycover.graphs.convert import cell_text, from_frame
from cavitycover.graphs.graph import Graph
from cavitycover.graphs.labels import relabelled


def read_workbook(text: Text, dialect: Dialect, shape: str | None, sheet: str | None) -> Graph:
    """A sheet is read as the same cells would be in a text file, so a line is a row."""
    import openpyxl

    opened_zip(text.name, text.data)
    with parsing(text, "workbook"), warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(text.data), read_only=True, data_only=True)
        sheets = {}
        for each in book.worksheets:
            each.reset_dimensions()  # some writers declare them wrongly
            content = io.StringIO()
            writer = csv.writer(content, delimiter="\t", lineterminator="\n")
            for row in each.iter_rows(values_only=True):
                writer.writerow([cell_text(cell) for cell in row])
                check_size(text.name, content.tell())
            if content.getvalue().strip('\t\n" '):
                sheets[each.title] = content.getvalue().encode()
    named = [name for name in sheets if re.fullmatch("edges?( ?list)?|links", name, re.IGNORECASE)]
    tabular = [name for name, cells in sheets.items() if re.search(rb"[^\t\n]\t+[^\t\n]", cells)]
    chosen = [sheet] if sheet is not None else named or tabular or list(sheets)
    if len(chosen) != 1 or chosen[0] not in sheets:
        listed = ", ".join(map(repr, sheets)) or "none"
        raise InputError(
            f"{text.name}: the sheets with cells are {listed}; choose one with --sheet"
        )
    if others := [repr(name) for name in sheets if name != chosen[0]]:
        text.notes.append(f"the other sheets are ignored: {', '.join(others)}")
    text.origin.append(f"in the Excel sheet {chosen[0]!r}")
    cells = replace(text, data=sheets[chosen[0]])
    return read_table(cells, dialect._replace(delimiter="\t"), shape)


def read_parquet(text: Text, dialect: Dialect) -> Graph:
    import pyarrow as pa
    import pyarrow.parquet as pq

    with parsing(text, "Parquet"):
        stored = pq.ParquetFile(pa.BufferReader(text.data))
        about = stored.metadata
        packed = sum(about.row_group(k).total_byte_size for k in range(about.num_row_groups))
        check_size(text.name, max(packed, 4 * about.num_rows * about.num_columns))
        batches, size = [], 0
        for batch in stored.iter_batches(8192):  # a dictionary can unpack to far more than that
            check_size(text.name, size := size + batch.nbytes)
            batches.append(batch)
        frame = pa.Table.from_batches(batches, stored.schema_arrow).to_pandas()
    try:
        graph = from_frame(frame, dialect.columns)
    except InputError as error:
        raise InputError(f"{text.name}: {error}") from None
    text.origin[:0] = [graph._origin, "in Parquet"]
    if isinstance(graph._labels, list):
        names = [cell_text(label) for label in graph._labels]
        return relabelled(graph, names, None, [])
    return graph
