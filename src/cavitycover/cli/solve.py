"""`cavitycover solve`: read a graph, find a small cover, and print or save it."""

import json
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

from cavitycover.base.errors import InputError
from cavitycover.cli.output import STANDARD_OUTPUT, check_output, write_output
from cavitycover.cli.progress import ProgressDisplay
from cavitycover.cli.reading import (
    print_notes,
    read_and_announce,
    read_labels,
    read_weights_and_announce,
)
from cavitycover.formats.covers import check_labels, formatted
from cavitycover.formats.vertex_lists import read_vertex_list
from cavitycover.graphs.graph import VERTEX_WEIGHTS_NOTE, Graph, labels_of
from cavitycover.solver.api import solve_graph
from cavitycover.solver.referee import Requests
from cavitycover.solver.solution import Solution

_DEFAULT_SECONDS = 10.0
_WEIGHTS_OPTIONS = ("columns", "sheet", "decimal", "encoding")
_FORMAT_FOR_SUFFIX = {".vc": "pace", ".csv": "csv"}


def run(arguments: Namespace) -> None:
    """Carry out the command."""
    _check_flags(arguments)
    graph = read_and_announce(arguments.file, arguments)
    if arguments.complement:
        graph = graph.complement()
    weights, notes = _weights_and_notes(arguments, graph)
    print_notes(notes)
    output_format = _checked_output_format(arguments, graph) if arguments.output else None

    solution = _solve_with_progress(arguments, graph, weights)
    print_notes(note for note in solution.notes if note not in graph.notes)

    _print_result(arguments, graph, solution, weighted=weights is not None)
    if output_format:
        chosen = ~solution.covered if arguments.independent_set else solution.covered
        content = formatted(labels_of(graph, chosen), output_format, graph.n_vertices)
        write_output(arguments.output, content)


def _check_flags(arguments: Namespace) -> None:
    if arguments.weighted and arguments.weights is not None:
        raise InputError(
            "--weighted takes the graph's own weights, and --weights others; choose one"
        )
    for option in _WEIGHTS_OPTIONS:
        if arguments.weights is None and getattr(arguments, f"weights_{option}") is not None:
            raise InputError(f"--weights-{option} describes the file that --weights names")
    if arguments.output == STANDARD_OUTPUT and arguments.json:
        raise InputError("--json and --output - both use standard output; choose one")
    if arguments.output is not None:
        # The start is left out: to improve a cover in its own file loses nothing.
        lists = arguments.include_file + arguments.exclude_file
        inputs = filter(None, [arguments.file, arguments.weights, *lists])
        check_output(arguments.output, inputs)


def _weights_and_notes(arguments: Namespace, graph: Graph) -> tuple[Any, list[str]]:
    """Return the `weights` argument for the solver, and the notes on all that was read."""
    if not arguments.weighted and arguments.weights is None:
        return None, list(graph.notes)
    notes = [note for note in graph.notes if note != VERTEX_WEIGHTS_NOTE]
    if arguments.weighted:
        return True, notes
    weights = read_weights_and_announce(arguments, graph)
    return weights.values, notes + weights.notes


def _checked_output_format(arguments: Namespace, graph: Graph) -> str:
    suffix = Path(arguments.output).suffix.lower()
    output_format = arguments.output_format or _FORMAT_FOR_SUFFIX.get(suffix, "list")
    if output_format == "pace" and arguments.independent_set:
        raise InputError("PACE's format holds a cover; choose --output-format list")
    check_labels(graph, output_format)
    return output_format


def _solve_with_progress(arguments: Namespace, graph: Graph, weights: Any) -> Solution:
    """Solve as the flags say, and show the progress meanwhile."""
    has_a_limit = arguments.time_limit is not None or arguments.max_steps is not None
    include = read_labels("include", arguments, graph)
    exclude = read_labels("exclude", arguments, graph)
    start = None
    if arguments.start is not None:
        start = read_vertex_list(arguments.start, graph, arguments.encoding)

    with ProgressDisplay(arguments.progress) as display:
        solution = solve_graph(
            graph,
            method=arguments.method,
            time_limit=arguments.time_limit if has_a_limit else _DEFAULT_SECONDS,
            seed=arguments.seed,
            max_steps=arguments.max_steps,
            weights=weights,
            threads=arguments.threads,
            include=include,
            exclude=exclude,
            start=start,
            requests=Requests(arguments.gap, display=display.update),
        )
        display.finish(solution)
    return solution


def _print_result(arguments: Namespace, graph: Graph, solution: Solution, weighted: bool) -> None:
    """Print the result as JSON, or as one line for each value."""
    result: dict[str, Any] = {
        "vertices": graph.n_vertices,
        "edges": graph.n_edges,
        "size": solution.size,
        "weight": solution.weight,
        "lower_bound": solution.lower_bound,
        "optimal": solution.optimal,
        "seconds": round(solution.seconds, 3),
    }
    if not weighted:
        del result["weight"]

    if arguments.json:
        result["cover"] = labels_of(graph, solution.covered)
        if arguments.independent_set:
            result["independent_set"] = labels_of(graph, ~solution.covered)
        print(json.dumps(result))
        return
    if arguments.independent_set:
        result["independent_set"] = graph.n_vertices - solution.size
    stream = sys.stderr if arguments.output == STANDARD_OUTPUT else sys.stdout
    for name, value in result.items():
        print(f"{name:<16}{json.dumps(value)}", file=stream)
