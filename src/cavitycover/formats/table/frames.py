"""DataFrames and Parquet files as tables. Their header is given, and so is each cell's type."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cavitycover.formats.source import Source, check_size, parsing
from cavitycover.formats.table.cells import cell_text
from cavitycover.formats.table.strings import Strings
from cavitycover.formats.table.table import Table

PARQUET_MAGIC = b"PAR1\x15"  # the bytes with which such a file starts

_LEAST_CELL_BYTES = 4  # once unpacked
_BATCH_ROWS = 8192


@dataclass
class FrameCells:
    """A frame's cells, row by row. Only those that are asked for become text."""

    columns: list[Any]  # pandas' arrays

    def take(self, indices: np.ndarray) -> Strings:
        """Return these cells as text. A missing value gives an empty one."""
        rows, columns = np.divmod(indices, max(len(self.columns), 1))
        texts = np.full(len(indices), "", object)
        for k in np.unique(columns).tolist():
            wanted = np.flatnonzero(columns == k)
            values = self.columns[k][rows[wanted]]
            is_filled = ~np.asarray(values.isna())
            texts[wanted[is_filled]] = list(map(cell_text, values[is_filled].tolist()))
        return Strings.of(texts.tolist())


def table_of_frame(frame: Any, source: Source, levels: list[int]) -> Table:
    """Return a frame's columns, and then these levels of its index, as Parquet stores them."""
    columns = [column.array for _, column in frame.items()]
    columns += [frame.index.get_level_values(level).array for level in levels]
    names = [cell_text(name) for name in frame.columns]
    names += [cell_text(frame.index.names[level]) or "index" for level in levels]
    rows = np.arange(len(frame))
    width = np.full(len(frame), len(columns))
    cells = FrameCells(columns)
    return Table(source, cells, rows * len(columns), width, rows, names, has_header_row=True)


class Parquet:
    """A Parquet file's frame, unpacked within the limit on size."""

    def __init__(self, name: str, data: bytes) -> None:
        import pyarrow as pa
        import pyarrow.parquet as pq

        self.name = name
        with parsing(name, "Parquet file"):
            stored = pq.ParquetFile(pa.BufferReader(data))
            metadata = stored.metadata
            groups = map(metadata.row_group, range(metadata.num_row_groups))
            check_size(name, sum(group.total_byte_size for group in groups))
            check_size(name, _LEAST_CELL_BYTES * metadata.num_rows * metadata.num_columns)

            batches = []
            size = 0
            for batch in stored.iter_batches(_BATCH_ROWS):  # a dictionary can unpack to far more
                size += batch.nbytes
                check_size(name, size)
                batches.append(batch)
            self.frame = pa.Table.from_batches(batches, stored.schema_arrow).to_pandas()
