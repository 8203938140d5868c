"""`cavitycover solve`."""

import json
import os
import stat
import sys
import time
from argparse import Namespace
from pathlib import Path
from typing import Any

import numpy as np

from cavitycover.base.atomic import atomic_file
from cavitycover.base.errors import InputError
from cavitycover.cli.reading import print_notes, read_named
from cavitycover.formats.covers import check_labels, formatted
from cavitycover.formats.weights import read_weights
from cavitycover.graphs.graph import VERTEX_WEIGHTS_NOTE, Graph, labels_of
from cavitycover.solver.solve import solve_and_report

_DEFAULT_SECONDS, _REDRAW_SECONDS = 10.0, 0.2


class _Progress:
    """One line on a terminal, redrawn in place."""

    def __init__(self) -> None:
        self._start, self._drawn, self._terminal = time.monotonic(), 0.0, sys.stderr.isatty()

    def __call__(self, size: float, bound: float) -> None:
        if (elapsed := time.monotonic() - self._start) > self._drawn + _REDRAW_SECONDS:
            self._drawn = elapsed
            self.draw(
                f"{elapsed:.1f} s: cover {size:,.10g}, lower bound {bound:,.10g}; Ctrl-C stops"
            )

    def draw(self, line: str) -> None:
        if self._terminal:
            print(f"\r\033[K{line}\r", end="", file=sys.stderr, flush=True)


def run(arguments: Namespace) -> int:
    _check_files(arguments)
    graph = read_named(arguments.file, arguments)
    if arguments.complement:
        graph = graph.complement()
    weights, notes = arguments.weighted or None, graph.notes
    if arguments.weights is not None:
        weights, remarks = read_weights(arguments.weights, graph)
        notes += tuple(remarks)
    print_notes(tuple(note for note in notes if weights is None or note != VERTEX_WEIGHTS_NOTE))
    layout = _output_format(arguments, graph)
    seconds, progress = arguments.time_limit, _Progress()
    if seconds is None and arguments.max_steps is None:
        seconds = _DEFAULT_SECONDS
    try:
        progress.draw("solving; Ctrl-C stops")
        found = solve_and_report(
            graph,
            arguments.method,
            seconds,
            arguments.seed,
            arguments.max_steps,
            progress,
            weights,
            arguments.threads,
        )
    finally:
        progress.draw("")
    print_notes(tuple(note for note in found.notes if note not in graph.notes))

    summary: dict[str, Any] = {"vertices": graph.n_vertices, "edges": graph.n_edges}
    summary |= {
        name: getattr(found, name)
        for name in ("size", *["weight"] * (weights is not None), "lower_bound", "optimal")
    }
    summary["seconds"] = round(found.seconds, 3)
    sets = {"cover": labels_of(graph, np.flatnonzero(found._covered))}
    if arguments.independent_set:
        sets["independent_set"] = labels_of(graph, np.flatnonzero(~found._covered))
    if arguments.json:
        print(json.dumps(summary | sets))
    else:
        if arguments.independent_set:
            summary["independent_set"] = len(sets["independent_set"])
        lines = (f"{name:<16}{json.dumps(value)}" for name, value in summary.items())
        print(*lines, sep="\n", file=sys.stderr if arguments.output == "-" else sys.stdout)
    if arguments.output:
        *_, chosen = sets.values()
        _write(arguments.output, formatted(chosen, layout, graph.n_vertices))
    return 0


def _check_files(arguments: Namespace) -> None:
    """Before the search, so that its result is not lost."""
    if arguments.weighted and arguments.weights is not None:
        raise InputError(
            "--weighted takes the graph's own weights, and --weights others; choose one"
        )
    if arguments.output == "-" and arguments.json:
        raise InputError("--json and --output - both use standard output; choose one")
    if arguments.output in (None, "-") or _is_stream(arguments.output):
        return
    target = Path(os.path.realpath(arguments.output))
    if target.is_dir():
        raise InputError(f"cannot write {arguments.output}: it is a folder")
    if not os.access(target.parent, os.W_OK) or not target.parent.is_dir():
        raise InputError(f"cannot write {arguments.output}: its folder is missing or read-only")
    for path in filter(None, (arguments.file, arguments.weights)):
        if (
            target.exists()
            and os.path.exists(source := os.path.expanduser(path))
            and target.samefile(source)
        ):
            raise InputError(f"--output would overwrite the input, {path}")


def _is_stream(path: str) -> bool:
    """A pipe or a device is written to, never replaced."""
    return os.path.exists(path) and stat.S_IFMT(os.stat(path).st_mode) in (
        stat.S_IFIFO,
        stat.S_IFCHR,
    )


def _output_format(arguments: Namespace, graph: Graph) -> str:
    suffix = Path(arguments.output or "").suffix.lower()
    layout = arguments.output_format or {".vc": "pace", ".csv": "csv"}.get(suffix, "list")
    if arguments.output and layout == "pace" and arguments.independent_set:
        raise InputError("PACE's format holds a cover; choose --output-format list")
    if arguments.output:
        check_labels(graph, layout)
    return layout


def _write(path: str, content: bytes) -> None:
    if path == "-":
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    elif _is_stream(path):
        try:
            Path(path).write_bytes(content)
        except OSError as error:
            raise InputError(f"cannot write {path}: {error.strerror}") from None
    else:
        with atomic_file(path) as stream:
            stream.write(content)
