"""What the commands `solve` and `clique` share: they print a result, and save its vertices."""

import json
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol

from cavitycover import __version__
from cavitycover.base.errors import InputError
from cavitycover.cli.output import STANDARD_OUTPUT, check_output, print_values
from cavitycover.formats.write import check_labels
from cavitycover.graphs.graph import Graph

_FORMAT_FOR_SUFFIX = {".vc": "pace", ".csv": "csv"}


class _Result(Protocol):
    optimal: bool
    steps: int
    seconds: float
    seconds_to_best: float


def check_set_output(arguments: Namespace, inputs: list[str | None]) -> None:
    """Refuse an `--output` that cannot be written, before the graph is read."""
    if arguments.output == STANDARD_OUTPUT and arguments.json:
        raise InputError("--json and --output - both use standard output; choose one")
    if arguments.output is not None:
        check_output("--output", arguments.output, inputs)


def output_format_for(arguments: Namespace, graph: Graph, is_cover: bool) -> str | None:
    """Return the format of any `--output`, if that can hold the set."""
    if not arguments.output:
        return None
    suffix = Path(arguments.output).suffix.lower()
    output_format = arguments.output_format or _FORMAT_FOR_SUFFIX.get(suffix, "list")
    if output_format == "pace" and not is_cover:
        raise InputError("PACE's format holds a cover; choose --output-format list")
    check_labels(graph, output_format)
    return output_format


def print_result(
    arguments: Namespace,
    graph: Graph,
    result: _Result,
    values: dict[str, Any],
    lists: Callable[[], dict[str, list[Any]]],
) -> None:
    """Print a line for each value, or one JSON object that has the lists of vertices too."""
    values = {
        "vertices": graph.n_vertices,
        "edges": graph.n_edges,
        **values,
        "optimal": result.optimal,
        "steps": result.steps,
        "seconds": round(result.seconds, 3),
        "seconds_to_best": round(result.seconds_to_best, 3),
    }
    if arguments.json:
        print(json.dumps(values | {"seed": arguments.seed, "version": __version__} | lists()))
    else:
        print_values(values, beside_data=arguments.output == STANDARD_OUTPUT)
