"""From weights as a file writes them to one number for each vertex."""

import math
import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from decimal import Decimal
from typing import Any

from cavitycover.formats.error_values import ERROR_VALUES, cause_of_error_value
from cavitycover.formats.evidence.cells import NUMBER
from cavitycover.formats.remarks import clipped

Weight = float | Decimal
Entry = tuple[int, str, Any]  # a vertex, its weight as written, and the place where that stands
ErrorAt = Callable[[Any, str], Exception]  # takes such a place, and a cause

_MOST_DIGITS = 300  # of a whole number; a float could not hold many more


def plain_weight(written: str) -> Weight | None:
    """Return a number with at most a decimal point, or None unless it is finite.

    A number that a program could have printed for a float is that float. Others stay exact.
    """
    if "," in written or not NUMBER.fullmatch(written):
        return None
    if written.lstrip("+-").isdigit() and len(written) < _MOST_DIGITS:
        return int(written)
    weight = float(written)
    if not math.isfinite(weight):
        return None
    if len(written) <= sys.float_info.dig or weight == 0:
        return weight
    exact = Decimal(written)
    last_digit = Decimal(1).scaleb(int(exact.as_tuple().exponent))
    return weight if 2 * abs(Decimal(weight) - exact) <= last_digit else exact


def weights_by_vertex(
    entries: Iterable[Entry],
    labels: Sequence[Hashable],
    error_at: ErrorAt,
    default: float | None = None,
    parse: Callable[[str], Weight | None] = plain_weight,
) -> list[Any]:
    """Return each vertex's weight, or the `default`. An entry may be repeated, but not changed."""
    weights: list[Any] = [None] * len(labels)
    for vertex, written, place in entries:
        weight = parse(written)
        if weight is None:
            raise error_at(place, cause_of_bad_weight(written, labels[vertex]))
        if weights[vertex] is None:
            weights[vertex] = weight
        elif weights[vertex] != weight:
            cause = f"vertex {labels[vertex]!r} has a second weight, {clipped(written)!r}"
            raise error_at(place, cause)
    return [default if weight is None else weight for weight in weights]


def cause_of_bad_weight(written: object, label: Hashable) -> str:
    """Return why this is no weight for the vertex with this label."""
    if written is None or (isinstance(written, str) and not written.strip()):
        return f"vertex {label!r} has no weight"
    if isinstance(written, str) and written in ERROR_VALUES:
        return f"vertex {label!r} has no weight: {cause_of_error_value(written)}"
    return f"the weight of vertex {label!r} must be a finite number, not {written!r:.40}"
