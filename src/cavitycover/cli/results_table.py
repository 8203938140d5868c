"""The CSV file that `--table` names. It is whole after each row, so a stopped run loses none."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from cavitycover.base.errors import InputError
from cavitycover.cli.output import STANDARD_OUTPUT
from cavitycover.formats.write import csv_line


class ResultRow(NamedTuple):
    """The table's columns. After an error, those that are not known stay empty."""

    file: str
    vertices: int | None = None
    edges: int | None = None
    size: int | None = None
    weight: float | None = None
    bound: float | None = None
    optimal: bool | None = None
    seconds: float | None = None
    seed: int | None = None
    error: str | None = None


_HEADER = csv_line(ResultRow._fields)


def is_results_table(path: str) -> bool:
    """Return whether the path is a file that starts with our header."""
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as stream:
        return stream.read(len(_HEADER)) == _HEADER


@contextmanager
def results_table(path: str) -> Iterator[Callable[[ResultRow], None]]:
    """Start the table anew, and yield a function that adds a row."""
    with ExitStack() as stack:
        with _naming(path):
            is_printed = path == STANDARD_OUTPUT
            stream = sys.stdout.buffer if is_printed else stack.enter_context(open(path, "wb", 0))

        def write(line: bytes) -> None:
            with _naming(path):
                stream.write(line)
                stream.flush()

        write(_HEADER)
        yield lambda row: write(csv_line(row))


@contextmanager
def _naming(path: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:  # the reader has seen enough, which is no error
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
