"""A simulation's rows as a table, without pandas, whose import takes longer than many a job."""

import io
import json
import math
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.json

Row = dict[str, Any]


def table_of(rows: list[Row]) -> pa.Table:
    """Return a table with these rows. NaN, None and a missing key are all null.

    The rows go through JSON, since Arrow's constructors would import pandas too.
    """
    names = dict.fromkeys(name for row in rows for name in row)
    filled = [{name: value for name, value in row.items() if not _is_null(value)} for row in rows]
    columns = {name: np.array([row[name] for row in filled if name in row]) for name in names}
    schema = pa.schema({name: pa.from_numpy_dtype(each.dtype) for name, each in columns.items()})
    lines = "".join(json.dumps(row, default=lambda number: number.item()) + "\n" for row in filled)
    return pyarrow.json.read_json(
        io.BytesIO(lines.encode()),
        pyarrow.json.ReadOptions(use_threads=False),
        pyarrow.json.ParseOptions(explicit_schema=schema),
    )


def _is_null(value: Any) -> bool:
    return value is None or (isinstance(value, float | np.floating) and math.isnan(value))
