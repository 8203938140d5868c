"""Parquet tables that say how they were made, and are checked when they are read."""

import json
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from cavitycover import __version__
from cavitycover.base.atomic import atomic_file
from cavitycover.base.errors import InputError

FORMAT_VERSION = 1
_METADATA_KEY = b"cavitycover"


def write_table(
    table: pa.Table, path: str | Path, settings: dict[str, Any], seed: int, made_with: str
) -> None:
    """Write a table whole or not at all, with its record. `made_with` is its job's fingerprint."""
    record = {
        "format_version": FORMAT_VERSION,
        "package_version": __version__,
        "seed": seed,
        "settings": settings,
        "fingerprint": made_with,
    }
    metadata = (table.schema.metadata or {}) | {_METADATA_KEY: json.dumps(record, sort_keys=True)}
    content = pa.BufferOutputStream()
    pq.write_table(table.replace_schema_metadata(metadata), content, write_page_checksum=True)
    with atomic_file(path) as stream:
        stream.write(content.getvalue())


def read_table(path: str | Path) -> pa.Table:
    """Return a table of ours, unless it is damaged, or in a format newer than this release's."""
    try:
        content = pa.BufferReader(Path(path).read_bytes())
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    try:
        table = pq.ParquetFile(content, page_checksum_verification=True).read(use_threads=False)
        record = record_of(table)
        is_newer = record["format_version"] > FORMAT_VERSION
    except (pa.ArrowException, OSError, KeyError, TypeError, ValueError):
        raise InputError(
            f"{path} is corrupt, or not a cavitycover table; delete it, and run again to remake it"
        ) from None
    if is_newer:
        raise InputError(
            f"{path} has format version {record['format_version']}, which is newer than this "
            f"release's {FORMAT_VERSION}; upgrade cavitycover, or move the file away and run again"
        )
    return table


def record_of(table: pa.Table) -> dict[str, Any]:
    """Return what a table says of its making: the versions, seed, settings and fingerprint."""
    return json.loads(table.schema.metadata[_METADATA_KEY])
