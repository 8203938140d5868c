"""Which column of a table holds the labels, and which the weights?

The labels are in a column that names the graph's vertices. If several do, their names may decide.
The weights are in the column that is named so, or else in the one column of numbers that is left.
"""

import re

import numpy as np

from cavitycover.formats.layouts.columns import counts_the_rows
from cavitycover.formats.table.amounts import is_amount
from cavitycover.formats.table.cells import ERROR_VALUES, MISSING
from cavitycover.formats.table.names import (
    ID_NAME,
    INDEX_NAMES,
    LABEL_NAME,
    NAME_LIKE_WEIGHT,
    VALUE_NAME,
    WEIGHT_NAME,
    bare_name,
    names_labels_or_weights,
)
from cavitycover.formats.table.table import Table

_ORDER = re.compile(r"rank(ing)?|priority|order|position|row")

# The points that a column gets for its name, as one of labels. One that is this far behind the best
# is out of the running. So "node" beats an unknown name, but "id" beats only the rows' numbers.
_NAMED_AS_LABELS = 4
_NAMED_AS_IDS = 3
_UNKNOWN_NAME = 2
_ROW_NUMBERS = 1
_NAMED_AS_VALUES = -1
_CLEAR_LEAD = 2


def label_columns(table: Table, n_named: list[int]) -> list[int]:
    """Return the columns that could hold the labels. Column k names n_named[k] vertices."""
    counts = {k: count for k, count in enumerate(n_named) if not _is_named_for_weights(table, k)}
    most = max(counts.values(), default=0)
    matching = [k for k, count in counts.items() if 2 * count > most]
    points = {k: _points_as_labels(table, k) for k in matching}
    # Row numbers match any graph that is numbered alike. So they yield to a column of numbers that
    # is named for the labels, even if that one matches nothing.
    named = [k for k in range(table.n_columns) if _points_as_labels(table, k) >= _NAMED_AS_IDS]
    if _ROW_NUMBERS in points.values():
        points |= {k: _points_as_labels(table, k) for k in named if _is_numeric(table, k)}
    best = max(points.values(), default=0)
    return [k for k in sorted(points, key=lambda k: -n_named[k]) if best - points[k] < _CLEAR_LEAD]


def weight_columns(table: Table, of_labels: int) -> list[int]:
    """Return the columns that could hold the weights, if that one holds the labels."""
    others = [k for k in range(table.n_columns) if k != of_labels]
    for name in (WEIGHT_NAME, NAME_LIKE_WEIGHT):
        if named := [k for k in others if name.fullmatch(bare_name(table.name(k)))]:
            return named
    return [k for k in others if _is_numeric(table, k) and not _identifies_rows(table, k)]


def is_in_usual_order(table: Table, vertices_in_first: np.ndarray) -> bool:
    """Return whether the table is two columns, of which the first goes through the vertices."""
    if table.n_columns != 2 or names_labels_or_weights(table.names):
        return False
    counts_up = counts_the_rows(table, 0) or bool((np.diff(vertices_in_first) > 0).all())
    return counts_up and _points_as_labels(table, 0) > _NAMED_AS_VALUES


def _points_as_labels(table: Table, k: int) -> int:
    name = bare_name(table.name(k))
    if LABEL_NAME.fullmatch(name):
        return _NAMED_AS_LABELS
    if ID_NAME.fullmatch(name):
        return _NAMED_AS_IDS
    if _is_index(table, k):
        return _ROW_NUMBERS if _is_numeric(table, k) else _UNKNOWN_NAME
    if _ORDER.fullmatch(name) or VALUE_NAME.fullmatch(name):
        return _NAMED_AS_VALUES
    return _UNKNOWN_NAME


def _is_named_for_weights(table: Table, k: int) -> bool:
    name = bare_name(table.name(k))
    return bool(WEIGHT_NAME.fullmatch(name) or NAME_LIKE_WEIGHT.fullmatch(name))


def _identifies_rows(table: Table, k: int) -> bool:
    return _is_index(table, k) or _points_as_labels(table, k) >= _NAMED_AS_IDS


def _is_index(table: Table, k: int) -> bool:
    name = table.name(k)
    return bool(table.names) and name in INDEX_NAMES and (k == 0 or name != "")


def _is_numeric(table: Table, k: int) -> bool:
    """Return whether half of a column's filled cells are numbers, or were meant to be."""
    filled = [cell for cell in table.sampled_column(k) if cell.lower() not in MISSING]
    known = [cell for cell in filled if cell not in ERROR_VALUES]
    return bool(filled) and 2 * sum(map(is_amount, known)) >= len(known)
