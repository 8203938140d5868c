"""`cavitycover solve`: read a graph, find a small cover, and print or save it."""

from argparse import Namespace
from typing import Any

from cavitycover.cli.batch import Figures, is_batch, run_batch
from cavitycover.cli.independent_set import IndependentSet, start_from
from cavitycover.cli.output import write_output
from cavitycover.cli.pictures.colouring import by_cover
from cavitycover.cli.plot import check_plot, write_plot
from cavitycover.cli.progress import ProgressDisplay
from cavitycover.cli.reading import (
    print_new_notes,
    read_graph_and_weights,
    read_labels,
    read_vertex_list,
)
from cavitycover.cli.searching import check_set_output, output_format_for, print_result
from cavitycover.formats.layouts.vertex_list import VertexListReader
from cavitycover.formats.write import formatted
from cavitycover.graphs.graph import Graph, labels_of
from cavitycover.solver.api import INTERRUPTED_NOTE, solve_graph
from cavitycover.solver.request.referee import Requests
from cavitycover.solver.request.settings import SolveSettings
from cavitycover.solver.solution import Solution

_DEFAULT_SECONDS = 10.0


def run(arguments: Namespace) -> None:
    """Carry out the command."""
    weighted = arguments.weighted or arguments.weights is not None
    _settings(arguments).checked(weighted)
    inputs = [arguments.file, arguments.weights, *arguments.include_file, *arguments.exclude_file]
    if is_batch(arguments):
        run_batch(arguments, _figures, [*inputs[1:], arguments.start])
        return
    check_set_output(arguments, inputs)  # to improve the start in its own file loses nothing
    if arguments.plot is not None:
        check_plot(arguments, [*inputs, arguments.start])
    graph, weights = read_graph_and_weights(arguments)
    output_format = output_format_for(arguments, graph, is_cover=not arguments.independent_set)

    solution = _solve_with_progress(arguments, graph, weights)
    print_new_notes(solution.notes, graph)

    _print_result(arguments, graph, weights, solution)
    if output_format:
        chosen = ~solution.covered if arguments.independent_set else solution.covered
        content = formatted(labels_of(graph, chosen), output_format, graph.n_vertices)
        write_output(arguments.output, content)
    if arguments.plot is not None:
        write_plot(arguments, graph, by_cover(solution.covered), _headline(solution, weighted))
    if INTERRUPTED_NOTE in solution.notes:
        raise KeyboardInterrupt  # only now that the best cover is saved


def _settings(arguments: Namespace, display: ProgressDisplay | None = None) -> SolveSettings:
    has_a_limit = arguments.time_limit is not None or arguments.max_steps is not None
    return SolveSettings(
        method=arguments.method,
        time_limit=arguments.time_limit if has_a_limit else _DEFAULT_SECONDS,
        seed=arguments.seed,
        max_steps=arguments.max_steps,
        threads=arguments.threads,
        y=arguments.y,
        requests=Requests(arguments.gap, display=None if display is None else display.update),
    )


def _solve_with_progress(arguments: Namespace, graph: Graph, weights: Any) -> Solution:
    """Solve as the flags say, and show the progress meanwhile."""
    include = read_labels("include", arguments, graph)
    exclude = read_labels("exclude", arguments, graph)
    start = None
    if arguments.start is not None:
        start = read_vertex_list(arguments.start, VertexListReader(graph), arguments)
        if arguments.independent_set:
            start = start_from(start, graph, weights, include, exclude)

    with ProgressDisplay(arguments.progress, "cover", "lower bound") as display:
        settings = _settings(arguments, display)
        solution = solve_graph(
            graph, settings, weights=weights, include=include, exclude=exclude, start=start
        )
        display.show(solution.seconds, solution.weight, solution.lower_bound)
    return solution


def _figures(arguments: Namespace, graph: Graph, weights: Any) -> Figures:
    """Return one graph's part of a table, for its cover or else its independent set."""
    solution = _solve_with_progress(arguments, graph, weights)
    if INTERRUPTED_NOTE in solution.notes:
        raise KeyboardInterrupt
    size, weight, bound = solution.size, solution.weight, solution.lower_bound
    if arguments.independent_set:
        size, weight, bound = IndependentSet.outside(solution, graph, weights)
    return Figures(size, weight, bound, solution.optimal, solution.seconds, solution.notes)


def _print_result(arguments: Namespace, graph: Graph, weights: Any, solution: Solution) -> None:
    values = {"size": solution.size, "weight": solution.weight, "lower_bound": solution.lower_bound}
    sets = {"cover": solution.covered}
    if arguments.independent_set:
        outside = IndependentSet.outside(solution, graph, weights)
        values["independent_set"] = outside.size  # JSON has its list instead
        values["set_weight"] = outside.weight
        values["upper_bound"] = outside.upper_bound
        sets["independent_set"] = ~solution.covered
    if weights is None:
        values = {name: value for name, value in values.items() if not name.endswith("weight")}

    def lists() -> dict[str, list[Any]]:
        return {name: labels_of(graph, chosen) for name, chosen in sets.items()}

    print_result(arguments, graph, solution, values, lists)


def _headline(solution: Solution, weighted: bool) -> str:
    """Return the result in words, for the top of a picture."""
    found = f"of size {solution.size:,}"
    if weighted:
        found += f" and weight {solution.weight:,}"
    if solution.optimal:
        return f"A minimum cover, {found}"
    return f"A cover {found}; the proven lower bound is {solution.lower_bound:,}"
