"""`cavitycover clique`: read a graph, find a largest clique, and print or save it."""

from argparse import Namespace
from typing import Any

from cavitycover.cli.batch import Figures, is_batch, run_batch
from cavitycover.cli.output import write_output
from cavitycover.cli.progress import ProgressDisplay
from cavitycover.cli.reading import print_new_notes, read_graph_and_weights
from cavitycover.cli.searching import check_set_output, output_format_for, print_result
from cavitycover.clique_search.api import INTERRUPTED_NOTE, clique_of_graph
from cavitycover.clique_search.result import Clique
from cavitycover.formats.write import formatted
from cavitycover.graphs.graph import Graph
from cavitycover.solver.request.referee import Requests
from cavitycover.solver.request.settings import SolveSettings


def run(arguments: Namespace) -> None:
    """Carry out the command."""
    _settings(arguments).checked(weighted=False)
    arguments.drop_loops = True  # a loop says nothing about cliques
    if is_batch(arguments):
        run_batch(arguments, _figures, [arguments.weights])
        return
    check_set_output(arguments, [arguments.file, arguments.weights])
    graph, weights = read_graph_and_weights(arguments)
    output_format = output_format_for(arguments, graph, is_cover=False)

    found = _search_with_progress(arguments, graph, weights)
    print_new_notes(found.notes, graph)
    values = {
        "size": found.size,
        **({} if weights is None else {"weight": found.weight}),
        "upper_bound": found.upper_bound,
    }
    print_result(arguments, graph, found, values, lambda: {"clique": found.in_order})
    if output_format:
        write_output(arguments.output, formatted(found.in_order, output_format, graph.n_vertices))
    if INTERRUPTED_NOTE in found.notes:
        raise KeyboardInterrupt  # only now that the best clique is saved


def _settings(arguments: Namespace) -> SolveSettings:
    return SolveSettings(
        time_limit=arguments.time_limit, seed=arguments.seed, threads=arguments.threads
    )


def _search_with_progress(arguments: Namespace, graph: Graph, weights: Any) -> Clique:
    with ProgressDisplay(arguments.progress, "clique", "upper bound") as display:
        settings = _settings(arguments)._replace(requests=Requests(display=display.update))
        found = clique_of_graph(graph, settings, weights)
        display.show(found.seconds, found.weight, found.upper_bound)
    return found


def _figures(arguments: Namespace, graph: Graph, weights: Any) -> Figures:
    found = _search_with_progress(arguments, graph, weights)
    if INTERRUPTED_NOTE in found.notes:
        raise KeyboardInterrupt
    return Figures(
        found.size, found.weight, found.upper_bound, found.optimal, found.seconds, found.notes
    )
