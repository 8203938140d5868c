"""`--table`: search many graphs in one command, and write a row for each as it finishes."""

import io
import os
from argparse import Namespace
from collections.abc import Callable
from contextlib import closing, redirect_stderr
from functools import partial
from typing import Any, NamedTuple

from cavitycover.base.errors import INPUT_TOO_LARGE, InputError
from cavitycover.cli.output import STANDARD_OUTPUT, check_output
from cavitycover.cli.processes import side_by_side
from cavitycover.cli.reading import (
    check_weights_flags,
    print_new_notes,
    read_graph_and_weights,
    say,
)
from cavitycover.cli.results_table import ResultRow, is_results_table, results_table
from cavitycover.graphs.graph import Graph

_FLAGS_FOR_ONE_GRAPH = ("json", "output", "plot")


class Figures(NamedTuple):
    """What a search has found in one graph."""

    size: int
    weight: float
    bound: float
    optimal: bool
    seconds: float
    notes: tuple[str, ...]


# It gets the flags, a graph and its weights, and raises `KeyboardInterrupt` if it is cut short.
Search = Callable[[Namespace, Graph, Any], Figures]


class _Attempt(NamedTuple):
    row: ResultRow
    remarks: list[str]  # on how the file was read, and on the search


def is_batch(arguments: Namespace) -> bool:
    """Return whether the command is to give a table."""
    has_many = len(arguments.files) > 1 or os.path.isdir(arguments.file)
    return has_many or arguments.table is not None


def run_batch(arguments: Namespace, search: Search, other_inputs: list[str | None]) -> None:
    """Write the table. If any file has failed, raise `InputError` once all have had their turn."""
    check_weights_flags(arguments)
    for flag in _FLAGS_FOR_ONE_GRAPH:
        if getattr(arguments, flag, None):
            raise InputError(f"--{flag} is for one graph, and cannot go with a table of results")
    table = arguments.table or STANDARD_OUTPUT
    files = _files_in(arguments.files, table)
    check_output("--table", table, [*files, *other_inputs])

    workers = min(arguments.threads, len(files))
    shared = vars(arguments) | {"threads": arguments.threads // workers, "progress": False}
    jobs = [Namespace(**shared | {"file": file}) for file in files]
    if workers > 1:
        attempts = side_by_side(partial(_attempt, search), jobs, workers, _killed)
    else:
        attempts = (_attempt(search, job) for job in jobs)
    n_failed = 0
    with results_table(table) as write_row, closing(attempts):
        for n_done, (row, remarks) in enumerate(attempts, 1):
            write_row(row)
            n_failed += row.error is not None
            if arguments.progress is not False or row.error is not None:
                say(f"[{n_done}/{len(files)}] {_summary(row)}")
            for remark in remarks:
                say(f"    {remark}")
    if n_failed:
        raise InputError(f"{n_failed:,} of {len(files):,} files failed; the table says why")


def _files_in(paths: list[str], table: str) -> list[str]:
    """Return the files, with each folder's own in the order of their names, but no hidden one."""
    files = []
    for path in paths:
        files += _listing(path) if os.path.isdir(path) else [path]
    if is_results_table(table):  # from an earlier run
        files = [file for file in files if os.path.realpath(file) != os.path.realpath(table)]
    if not files:
        raise InputError(f"there is no file to read in {', '.join(paths)}")
    if "-" in files and len(files) > 1:
        raise InputError("standard input cannot be one of several files")
    return files


def _listing(folder: str) -> list[str]:
    try:
        entries = [entry for entry in os.scandir(folder) if not entry.name.startswith(".")]
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from None
    return sorted(entry.path for entry in entries if not entry.is_dir())


def _attempt(search: Search, job: Namespace) -> _Attempt:
    """Read and search one file. Its remarks are kept back, so that they stay beside its name."""
    row = ResultRow(job.file, seed=job.seed)
    said = io.StringIO()
    try:
        with redirect_stderr(said):
            graph, weights = read_graph_and_weights(job)
        row = row._replace(vertices=graph.n_vertices, edges=graph.n_edges)
        found = search(job, graph, weights)
    except InputError as error:
        row = row._replace(error=str(error))
    except MemoryError:
        row = row._replace(error=INPUT_TOO_LARGE)
    else:
        row = row._replace(size=found.size, weight=found.weight, bound=found.bound)
        row = row._replace(optimal=found.optimal, seconds=round(found.seconds, 3))
        with redirect_stderr(said):
            print_new_notes(found.notes, graph)
    return _Attempt(row, said.getvalue().splitlines())


def _killed(job: Namespace) -> _Attempt:
    error = "its process was killed, perhaps for lack of memory"
    return _Attempt(ResultRow(job.file, seed=job.seed, error=error), [])


def _summary(row: ResultRow) -> str:
    if row.error is not None:
        return row.error if row.error.startswith(row.file) else f"{row.file}: {row.error}"
    found = f"size {row.size:,}" if row.weight == row.size else f"weight {row.weight:,}"
    proof = "optimal" if row.optimal else f"bound {row.bound:,}"
    return f"{row.file}: {found}, {proof}, {row.seconds:.2f} s"
