"""The argument `weights` of the public functions, in all its forms."""

import inspect
import math
import warnings
from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import takewhile
from numbers import Integral, Rational, Real
from traceback import walk_stack
from typing import Any

import numpy as np

from cavitycover.base.arrays import as_array, as_scalar, is_array
from cavitycover.base.errors import InputError
from cavitycover.formats.objects import as_graph
from cavitycover.formats.options import Dialect
from cavitycover.formats.refusals import Reading, Refusal
from cavitycover.formats.table.amounts import Weights, cause_of_bad_weight, plain_weight
from cavitycover.graphs.graph import OTHER_NAMES_NOTE, VERTEX_WEIGHTS_NOTE, Graph

_SAFE_SUM = 2**60  # well within an int64


def asks_for_weights(weights: Any) -> bool:
    """Return whether the argument is anything but None or False."""
    return weights is not None and weights is not False


def as_graph_for(weights: Any, graph: Any) -> Graph:
    """Return any kind of graph as a `Graph`, whose own weights are the attribute that is named."""
    attribute = weights if isinstance(weights, str) else "weight"
    if isinstance(graph, Graph) and attribute != "weight":
        raise InputError("a Graph has no named attributes; weights=True takes its own weights")
    return as_graph(graph, attribute)


def weights_and_notes(weights: Any, graph: Graph) -> tuple[np.ndarray | None, list[str]]:
    """Return the checked weights, or None for none, and the notes on them and on the graph."""
    if not asks_for_weights(weights):
        return None, list(graph.notes)
    given, notes = _in_vertex_order(weights, graph)
    notes += [note for note in graph.notes if note != VERTEX_WEIGHTS_NOTE]
    return _checked(given, graph.labels), notes


def _in_vertex_order(weights: Any, graph: Graph) -> tuple[Any, list[str]]:
    """Return the weights as a sequence, however they were given, and notes on how."""
    if isinstance(weights, Weights):  # from a file, whose notes have been shown
        return weights.values, []
    if weights is True or isinstance(weights, str):
        is_default = weights is True and VERTEX_WEIGHTS_NOTE not in graph.notes  # as in DIMACS
        notes = ["the file gives no weights, so each vertex weighs 1"] if is_default else []
        return _own_weights(weights, graph), notes
    if hasattr(weights, "columns") and len(getattr(weights, "shape", ())) == 2:
        table = _in_frame(weights, graph)
        return table.values, [f"the DataFrame is read as {table.origin}", *table.notes]
    if hasattr(weights, "to_dict") and not isinstance(weights, Mapping):
        weights = _by_label(weights)
    if isinstance(weights, Mapping):
        by_label = [weights.get(label) for label in graph.labels]
        for names in graph.other_names if any(weight is None for weight in by_label) else ():
            if all(name in weights for name in names):
                return [weights[name] for name in names], [OTHER_NAMES_NOTE]
        return by_label, []

    if is_array(weights) and not isinstance(weights, np.ndarray):  # which may have a mask to keep
        weights = as_array(weights)
    if np.ndim(weights) != 1:
        raise InputError(
            "weights must be a sequence, a mapping, a table, an attribute's name, or True"
        )
    _warn_if_shuffled(graph)
    return weights, []


def _own_weights(weights: bool | str, graph: Graph) -> Any:
    if isinstance(graph.own_weights, InputError):
        raise InputError(str(graph.own_weights))
    if graph.own_weights is None and graph.n_vertices:
        wanted = "weights of its own" if weights is True else f"vertex attribute {weights!r}"
        raise InputError(f"the graph has no {wanted}; give them with --weights, or as weights=")
    return [] if graph.own_weights is None else graph.own_weights


def _in_frame(frame: Any, graph: Graph) -> Weights:
    """Return the weights in a table of pandas, Polars or Arrow."""
    from cavitycover.formats.layouts.frames import weights_table  # only tables need Arrow
    from cavitycover.formats.layouts.weights import NO_WEIGHTS, WeightReader

    if not graph.n_vertices:
        return NO_WEIGHTS
    frame = frame.to_pandas() if hasattr(frame, "to_pandas") else frame

    def code_for(k: int) -> str:
        if k < frame.shape[1]:
            return f"frame.iloc[:, {k}]"
        return f"frame.index.get_level_values({k - frame.shape[1]}).to_series()"

    def as_series(reading: Reading) -> str:
        of_labels, of_weights = (
            code_for(int(k) - 1) for k in reading.options["columns"].split(",")
        )
        return f"{reading.meaning} as {of_weights}.set_axis({of_labels})"

    try:
        return WeightReader(graph).read(weights_table(frame, "weights"), Dialect())
    except Refusal as doubt:
        offers = [as_series(each) for each in doubt.readings if "columns" in each.options]
        raise InputError(
            f"{doubt}; pass {', or '.join(offers)}" if offers else str(doubt)
        ) from None


def _warn_if_shuffled(graph: Graph) -> None:
    """Warn if the labels are 0 to n - 1 in another order, so that weights[k] is not vertex k's."""
    labels = graph.stored_labels
    if not isinstance(labels, list) or set(labels) != set(range(len(labels))):  # others are sorted
        return
    if (k := next((k for k, label in enumerate(labels) if label != k), None)) is not None:
        warnings.warn(
            f"weights go by vertex order, in which weights[{k}] belongs to the vertex {labels[k]}; "
            "if weights[k] is meant for the vertex k, pass dict(enumerate(weights))",
            stacklevel=_levels_to_the_caller(),
        )


def _levels_to_the_caller() -> int:
    """Return the stack level, for a warning in its caller, of the user's own code."""
    modules = (
        frame.f_globals.get("__name__", "") for frame, _ in walk_stack(inspect.currentframe())
    )
    return sum(1 for _ in takewhile(lambda name: name.startswith("cavitycover."), modules))


def _checked(given: Any, labels: Sequence[Hashable]) -> np.ndarray:
    """Return one finite weight for each vertex, with none of them rounded.

    They are integers of a type that holds their sum, or else floats, or else stay a mix.
    """
    if len(given) != len(labels):
        message = f"there are {len(given):,} weights for {len(labels):,} vertices"
        if len(given) < len(labels):
            message += f"; vertex {labels[len(given)]!r} has none"
        raise InputError(message)
    if _is_plain_array(given):
        return given.astype(float if given.dtype.kind == "f" else np.int64)

    listed = given.tolist() if isinstance(given, np.ndarray) else given
    numbers: list[Any] = [
        # The usual case is settled here, since a call for each weight takes long.
        weight
        if type(weight) in (int, float) and abs(weight) < math.inf
        else _number(weight, label)
        for weight, label in zip(listed, labels, strict=True)
    ]
    if all(type(number) is int for number in numbers):
        return np.array(numbers, object)  # Python's integers, which cannot overflow
    try:
        math.fsum(abs(number) for number in numbers)
    except OverflowError:
        raise InputError("the weights add up to more than a float can hold") from None
    if all(float(number) == number for number in numbers):
        return np.array(numbers, float)
    return np.array(numbers, object)


def _by_label(series: Any) -> dict[Hashable, Any]:
    """Return the weights of a pandas Series, which go by its index."""
    by_label = dict(series.items())  # its own to_dict would round some kinds of number
    if len(by_label) < len(series):
        for label, weight in series.items():
            if weight != by_label[label]:
                raise InputError(f"vertex {label!r} has a second weight")
    return by_label


def _is_plain_array(weights: Any) -> bool:
    """Return whether no weight needs a look of its own, which takes long on a large graph."""
    if type(weights) is not np.ndarray or weights.dtype.kind not in "iuf" or not len(weights):
        return False
    if weights.dtype.itemsize > np.dtype(float).itemsize:  # a long double has digits to lose
        return False
    largest = max(float(weights.max()), -float(weights.min()))
    return largest * len(weights) < _SAFE_SUM


def _number(weight: Any, label: Hashable) -> float | Fraction:
    """Return one weight exactly, as a Python number, or say what is wrong with it."""
    number = plain_weight(weight.strip()) if isinstance(weight, str) else as_scalar(weight)
    if isinstance(number, Integral | np.bool_):
        return int(number)
    if isinstance(number, Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if not isinstance(number, Real | Decimal) or not _is_finite(number):
        raise InputError(cause_of_bad_weight(weight, label))
    if float(number) == number and not isinstance(number, Decimal):
        return float(number)
    if hasattr(number, "as_integer_ratio"):
        return Fraction(*number.as_integer_ratio())
    raise InputError(f"the weight of vertex {label!r} fits no float; give it as a Fraction")


def _is_finite(number: Real | Decimal) -> bool:
    is_nan = isinstance(number, Decimal) and number.is_nan()  # float() raises on a signalling one
    return not is_nan and math.isfinite(number)
