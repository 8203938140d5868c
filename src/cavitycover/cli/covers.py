"""`cavitycover covers`: count a graph's minimum covers, and print or save what they say."""

import json
import sys
from argparse import Namespace
from collections.abc import Hashable, Iterable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from cavitycover.base.arguments import real_number, whole_number
from cavitycover.base.errors import InputError
from cavitycover.base.seeds import derive_seed
from cavitycover.cli.output import STANDARD_OUTPUT, check_output, print_values, write_output
from cavitycover.cli.pictures.colouring import by_states
from cavitycover.cli.plot import check_plot, write_plot
from cavitycover.cli.reading import print_new_notes, read_graph_and_weights
from cavitycover.counting.api import backbone, minimum_covers
from cavitycover.counting.census import CountingError
from cavitycover.counting.results import Backbone, MinimumCovers, brief_count
from cavitycover.formats.write import vertex_table
from cavitycover.graphs.graph import Graph, labels_of
from cavitycover.graphs.states import ALWAYS_COVERED, JOKER, NEVER_COVERED, UNDECIDED, is_frozen
from cavitycover.solver.budget.clock import Clock

_NAME_OF_STATE = {
    ALWAYS_COVERED: "always",
    NEVER_COVERED: "never",
    JOKER: "joker",
    UNDECIDED: "undecided",
}
_KEY_OF_STATE = _NAME_OF_STATE | {JOKER: "jokers"}
_MOST_LABELS_IN_JSON = 50_000_000  # in all its covers, which are held in memory
_DECIMALS = 4  # of the shares that are printed for people
_DIGITS_IN_TABLE = 14  # so that 3/5 is not written as 0.6000000000000001


class _Sets(NamedTuple):
    """The minimum covers, or the sets outside them. With no count, only the states are known."""

    states: np.ndarray  # where "always" means in every one of these sets
    probabilities: np.ndarray | None = None
    size: int | None = None
    weight: float | None = None  # None also if there are no weights

    @classmethod
    def of(cls, covers: MinimumCovers | None, frozen: Backbone, weighted: bool) -> "_Sets":
        if covers is None:
            return cls(frozen.states)
        weight = covers.weight if weighted else None
        return cls(frozen.states, covers.probabilities, covers.size, weight)

    def outside(self, graph: Graph, covers: MinimumCovers | None) -> "_Sets":
        states = self.states.copy()
        states[self.states == ALWAYS_COVERED] = NEVER_COVERED
        states[self.states == NEVER_COVERED] = ALWAYS_COVERED
        if covers is None:
            return _Sets(states)
        weight = None if self.weight is None else covers.weight_outside
        return _Sets(states, covers.census.shares_outside, graph.n_vertices - covers.size, weight)


def run(arguments: Namespace) -> None:
    """Carry out the command."""
    _check_flags(arguments)
    graph, weights = read_graph_and_weights(arguments)
    clock = Clock()
    with clock.not_counting_compilation():
        covers, frozen = _answer(arguments, graph, weights)
    of_covers = _Sets.of(covers, frozen, weighted=weights is not None)
    sets = of_covers.outside(graph, covers) if arguments.independent_set else of_covers
    values = _values(graph, covers, sets)
    values["seconds"] = round(clock.elapsed(), 3)

    print_new_notes(frozen.notes, graph)
    if arguments.json:
        _print_json(arguments, graph, covers, sets, values)
    else:
        _print_text(arguments, values)

    if arguments.output is not None:
        write_output(arguments.output, _table(graph, sets.states, sets.probabilities))
    if arguments.plot is not None:
        colouring = by_states(of_covers.states, of_covers.probabilities)
        write_plot(arguments, graph, colouring, _headline(_values(graph, covers, of_covers)))
    # A list comes last, since it may be so long that its reader cuts it off.
    if covers is not None and _wants_covers(arguments) and not arguments.json:
        for cover in _chosen_covers(arguments, graph, covers):
            print(json.dumps(cover))


def _check_flags(arguments: Namespace) -> None:
    real_number("--time-limit", arguments.time_limit)
    whole_number("--seed", arguments.seed)
    for flag, number in (("--limit", arguments.limit), ("--sample", arguments.sample)):
        if number is not None:
            whole_number(flag, number, least=1)
    if arguments.limit is not None and not arguments.list:
        raise InputError("--limit shortens the list that --list prints")
    if arguments.output == STANDARD_OUTPUT and (arguments.json or _wants_covers(arguments)):
        raise InputError("--output - needs standard output for itself; give it a file")
    inputs = [arguments.file, arguments.weights]
    if arguments.output is not None:
        check_output("--output", arguments.output, inputs)
    if arguments.plot is not None:
        check_plot(arguments, inputs)


def _wants_covers(arguments: Namespace) -> bool:
    return arguments.list or arguments.sample is not None


def _answer(
    arguments: Namespace, graph: Graph, weights: Any
) -> tuple[MinimumCovers | None, Backbone]:
    """Return the covers, unless only the backbone is asked for, and the backbone."""
    if arguments.backbone:
        return None, backbone(graph, arguments.time_limit, weights=weights)
    try:
        covers = minimum_covers(graph, arguments.time_limit, weights=weights)
    except CountingError as error:
        raise CountingError(f"{error}. For the first, add --backbone") from None
    return covers, covers.backbone


def _values(graph: Graph, covers: MinimumCovers | None, sets: _Sets) -> dict[str, Any]:
    """Return the numbers that are printed."""
    values: dict[str, Any] = {"vertices": graph.n_vertices, "edges": graph.n_edges}
    if covers is not None:
        values["size"] = sets.size
        if sets.weight is not None:
            values["weight"] = sets.weight
        values["count"] = covers.count
        values["entropy"] = covers.entropy
    values["backbone"] = np.count_nonzero(is_frozen(sets.states)) / max(graph.n_vertices, 1)
    for state, key in _KEY_OF_STATE.items():
        values[key] = int(np.count_nonzero(sets.states == state))
    return values


def _table(graph: Graph, states: np.ndarray, probabilities: np.ndarray | None) -> bytes:
    """Return the CSV file. With no count, it has only the states."""
    names = [_NAME_OF_STATE[state] for state in states.tolist()]
    if probabilities is None:
        return vertex_table(graph.labels, state=names)
    rounded = [float(f"{chance:.{_DIGITS_IN_TABLE}g}") for chance in probabilities.tolist()]
    return vertex_table(graph.labels, probability=rounded, state=names)


def _headline(values: dict[str, Any]) -> str:
    """Return the result in words, for the top of a picture."""
    if "count" not in values:
        return f"The proven backbone holds {values['backbone']:.1%} of the vertices"
    measure = "weight" if "weight" in values else "size"
    noun = "cover" if values["count"] == 1 else "covers"
    return f"{brief_count(values['count'])} minimum {noun}, of {measure} {values[measure]:,}"


def _print_text(arguments: Namespace, values: dict[str, Any]) -> None:
    """Print a line for each value, with only the digits that people read."""
    shown = values | {"backbone": round(values["backbone"], _DECIMALS)}
    if "count" in values:
        shown["count"] = brief_count(values["count"])
        shown["entropy"] = round(values["entropy"], _DECIMALS)
    has_data = arguments.output == STANDARD_OUTPUT or _wants_covers(arguments)
    print_values(shown, beside_data=has_data)


def _print_json(
    arguments: Namespace,
    graph: Graph,
    covers: MinimumCovers | None,
    sets: _Sets,
    values: dict[str, Any],
) -> None:
    """Print one object. It lists the vertices of each state, where the text only counts them."""
    result = values | {
        key: labels_of(graph, sets.states == state) for state, key in _KEY_OF_STATE.items()
    }
    if covers is not None and sets.probabilities is not None:
        result["count"] = _as_readable_json(covers.count)
        result["labels"] = list(graph.labels)
        result["probabilities"] = sets.probabilities.tolist()
        if _wants_covers(arguments):
            if _number_wanted(arguments, covers) * (sets.size or 1) > _MOST_LABELS_IN_JSON:
                raise InputError(
                    f"of the {brief_count(covers.count)} covers, --json cannot hold that many; "
                    "ask for fewer with --limit or --sample, or leave out --json"
                )
            key = "independent_sets" if arguments.independent_set else "covers"
            result[key] = list(_chosen_covers(arguments, graph, covers))
    print(json.dumps(result))


def _as_readable_json(count: int) -> int | str:
    """Return the count, but as text if it has more digits than Python's readers accept."""
    is_too_long = count >= 10**sys.int_info.default_max_str_digits
    return f"{Decimal(count):f}" if is_too_long else count


def _number_wanted(arguments: Namespace, covers: MinimumCovers) -> int:
    return arguments.sample or min(arguments.limit or covers.count, covers.count)


def _chosen_covers(
    arguments: Namespace, graph: Graph, covers: MinimumCovers
) -> Iterator[list[Hashable]]:
    """Yield the covers of --list or --sample, or the sets outside them, as labels in order."""
    numbers = range(_number_wanted(arguments, covers))
    chosen: Iterable[set[Hashable]] = covers
    if arguments.sample:
        chosen = (covers.sample(derive_seed(arguments.seed, "sample", k)) for k in numbers)
    labels = graph.labels
    for _, cover in zip(numbers, chosen, strict=False):
        yield [label for label in labels if (label in cover) != arguments.independent_set]
