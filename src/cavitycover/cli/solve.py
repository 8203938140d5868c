"""`cavitycover solve`: read a graph, find a small cover, and print or save it."""

import json
from argparse import Namespace
from pathlib import Path
from typing import Any

from cavitycover.base.errors import InputError
from cavitycover.cli.output import STANDARD_OUTPUT, check_output, print_values, write_output
from cavitycover.cli.pictures.colouring import by_cover
from cavitycover.cli.plot import check_plot, write_plot
from cavitycover.cli.progress import ProgressDisplay
from cavitycover.cli.reading import (
    print_notes,
    read_graph_and_weights,
    read_labels,
    read_vertex_list,
)
from cavitycover.formats.layouts.vertex_list import VertexListReader
from cavitycover.formats.write import check_labels, formatted
from cavitycover.graphs.graph import Graph, labels_of
from cavitycover.solver.api import INTERRUPTED_NOTE, solve_graph
from cavitycover.solver.request.referee import Requests
from cavitycover.solver.solution import Solution

_DEFAULT_SECONDS = 10.0
_FORMAT_FOR_SUFFIX = {".vc": "pace", ".csv": "csv"}


def run(arguments: Namespace) -> None:
    """Carry out the command."""
    _check_flags(arguments)
    graph, weights = read_graph_and_weights(arguments)
    output_format = _checked_output_format(arguments, graph) if arguments.output else None

    solution = _solve_with_progress(arguments, graph, weights)
    print_notes(note for note in solution.notes if note not in graph.notes)

    _print_result(arguments, graph, solution, weighted=weights is not None)
    if output_format:
        chosen = ~solution.covered if arguments.independent_set else solution.covered
        content = formatted(labels_of(graph, chosen), output_format, graph.n_vertices)
        write_output(arguments.output, content)
    if arguments.plot is not None:
        title = _headline(solution, weighted=weights is not None)
        write_plot(arguments, graph, by_cover(solution.covered), title)
    if INTERRUPTED_NOTE in solution.notes:
        raise KeyboardInterrupt  # only now that the best cover is saved


def _check_flags(arguments: Namespace) -> None:
    if arguments.output == STANDARD_OUTPUT and arguments.json:
        raise InputError("--json and --output - both use standard output; choose one")
    inputs = [arguments.file, arguments.weights, *arguments.include_file, *arguments.exclude_file]
    if arguments.output is not None:
        # The start is left out: to improve a cover in its own file loses nothing.
        check_output("--output", arguments.output, inputs)
    if arguments.plot is not None:
        check_plot(arguments, [*inputs, arguments.start])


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
        start = read_vertex_list(arguments.start, VertexListReader(graph), arguments)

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
            y=arguments.y,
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
    print_values(result, beside_data=arguments.output == STANDARD_OUTPUT)


def _headline(solution: Solution, weighted: bool) -> str:
    """Return the result in words, for the top of a picture."""
    found = f"of size {solution.size:,}"
    if weighted:
        found += f" and weight {solution.weight:,}"
    if solution.optimal:
        return f"A minimum cover, {found}"
    return f"A cover {found}; the proven lower bound is {solution.lower_bound:,}"
