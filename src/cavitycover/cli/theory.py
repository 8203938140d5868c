"""`cavitycover theory`: print the solution for infinite random graphs of some kind."""

import json
import math
from argparse import Namespace
from collections.abc import Iterable
from dataclasses import asdict

from cavitycover.base.arguments import real_number
from cavitycover.base.errors import InputError
from cavitycover.cli.reading import print_notes, read_and_announce
from cavitycover.graphs.degrees import law_of, parsed_law
from cavitycover.graphs.graph import Graph
from cavitycover.theory.ensemble import MAX_Y, Ensemble, ensemble
from cavitycover.theory.kinds import checked_kind

_ROW = "{:>10}  {:>9}  {:>10}  {:>10}"
_COMPLEXITY = "  {:>10}"
_MOST_Y_DECIMALS = 4


def run(arguments: Namespace) -> None:
    """Carry out the command."""
    ways = [arguments.mean_degrees or None, arguments.degrees, arguments.degrees_of, arguments.like]
    if sum(way is not None for way in ways) != 1:
        raise InputError("give mean degrees, or --degrees, or --degrees-of, or --like")
    kind = {
        "degrees": None if arguments.degrees is None else parsed_law(arguments.degrees),
        "clique_size": arguments.clique_size,
        "assortativity": arguments.assortativity,
    }
    graph = None
    if arguments.degrees_of is not None:
        graph = _read(arguments.degrees_of, arguments)
        kind["degrees"] = law_of(graph.adjacency.degrees())
    elif arguments.like is not None:
        graph = kind["like"] = _read(arguments.like, arguments)

    mean_degrees = arguments.mean_degrees or [None]
    for c in mean_degrees:  # all are checked before the first is printed
        checked_kind(c, **kind)
    y = None if arguments.y is None else real_number("y", arguments.y, 0, MAX_Y)
    results = (ensemble(c, y, **kind) for c in mean_degrees)
    if arguments.json:
        _print_json(results, graph)
    elif y is not None:
        _print_table_at_y(results, graph)
    else:
        _print_table(results, graph, _what_is_kept(arguments))


def _read(path: str, arguments: Namespace) -> Graph:
    graph = read_and_announce(path, arguments)
    print_notes(graph.notes)
    if len(graph.self_loops):
        print_notes(["loops are left out of the degrees"])
    return graph


def _what_is_kept(arguments: Namespace) -> str:
    """Return what the random graphs have of the user's graph."""
    if arguments.like is not None:
        return "these degrees and their correlations"
    return "these degrees and that assortativity" if arguments.assortativity else "these degrees"


def _print_json(results: Iterable[Ensemble], graph: Graph | None) -> None:
    rows = [asdict(result) for result in results]
    if graph is not None:
        rows[0] |= {"vertices": graph.n_vertices, "cover": rows[0]["x"] * graph.n_vertices}
    print(json.dumps(rows).replace("Infinity", "1e999"))  # JSON has no word for it


def _print_table(results: Iterable[Ensemble], graph: Graph | None, kept: str) -> None:
    """Print each row as soon as it is solved."""
    print(_ROW.format("c", "y*", "x", "lambda_max"))
    any_symmetric = False
    for result in results:
        print(_ROW.format(*_cells(result)), flush=True)
        any_symmetric |= result.y is None
    if graph is not None:
        size = f"{result.x * graph.n_vertices:,.0f} of {graph.n_vertices:,}"
        print(f"A random graph with {kept} has a cover of about {size}.")
    if any_symmetric:
        print_notes(["where replica symmetry holds there is no y*, and x is the closed form"])


def _print_table_at_y(results: Iterable[Ensemble], graph: Graph | None) -> None:
    """Print the rows for a y that the user has chosen. Their complexity need not be 0."""
    print(_ROW.format("c", "y", "x", "lambda_max") + _COMPLEXITY.format("complexity"))
    for result in results:
        c, _, x, lambda_max = _cells(result)
        row = _ROW.format(c, f"{result.y:.9g}", x, lambda_max)
        print(row + _COMPLEXITY.format(f"{result.complexity:z.6f}"), flush=True)
    if graph is not None:
        print(f"That x is {result.x * graph.n_vertices:,.0f} of {graph.n_vertices:,} vertices.")
    print_notes(["only at y* does x estimate the minimum cover; leave out --y for that"])


def _cells(result: Ensemble) -> list[str]:
    """Return a row's numbers, with only the digits that are resolved."""
    y_decimals = _MOST_Y_DECIMALS
    if result.y_err:
        y_decimals = int(min(y_decimals, -math.log10(result.y_err)))
    x_decimals = 8 if result.x_err < 1e-8 else 6
    return [
        f"{result.c:.9g}",
        "none" if result.y is None else f"{result.y:.{y_decimals}f}",
        f"{result.x:.{x_decimals}f}",
        f"{result.lambda_max:.4f}",
    ]
