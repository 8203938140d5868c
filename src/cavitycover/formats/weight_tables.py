"""Read a table of labels and their weights."""

import unicodedata
from collections.abc import Hashable

from cavitycover.formats.comments import without_comments
from cavitycover.formats.delimiters import guess_delimiter, take_declared_delimiter
from cavitycover.formats.evidence.cells import NUMBER
from cavitycover.formats.evidence.header import MOST_TITLE_LINES
from cavitycover.formats.fields import split_table
from cavitycover.formats.text import load_text
from cavitycover.formats.unpack import Source
from cavitycover.graphs.graph import Graph

_WEIGHT_NAMES = ("weight", "weights", "cost", "w")
Rows = list[list[str]]


def read_weights(source: Source, graph: Graph) -> tuple[dict[Hashable, str], list[str]]:
    """Return each vertex's weight as it is spelt, and notes. Over two columns need a header."""
    text = load_text(source)
    delimiter = take_declared_delimiter(text) or guess_delimiter(text)
    label_of = {str(label): label for label in graph.labels}
    has_hashtags = any(name[:1] in "#%" for name in label_of)
    records = without_comments(split_table(text, delimiter), delimiter, has_hashtags)
    rows = [records.words(record) for record in range(len(records))]

    first_row, names = _split_heading(rows, label_of)
    columns = _label_and_weight_columns(rows[first_row:], names)
    if columns is None:
        cause = "a table of weights needs two columns: the label, and then the weight"
        raise records.error(first_row, cause)

    weights: dict[Hashable, str] = {}
    strangers = []
    for row, cells in enumerate(rows[first_row:], first_row):
        name, written = (cells[k] if k < len(cells) else "" for k in columns)
        label = _label_named(name, label_of)
        weight = _with_decimal_point(written, delimiter)
        if label is None:
            strangers.append(name)
        elif weights.setdefault(label, weight) != weight:
            raise records.error(row, f"vertex {label!r} has a second weight")

    notes = list(text.notes)
    if first_row:
        notes.append(f"{text.name}: lines taken for a title or header: {first_row}")
    if strangers:
        notes.append(
            f"{text.name}: labels not in the graph: {len(strangers):,}, such as {strangers[0]!r}"
        )
    return weights, notes


def _label_named(cell: str, label_of: dict[str, Hashable]) -> Hashable:
    """Return the graph's label that a cell means, however it is spelt, or None."""
    spellings = [cell, unicodedata.normalize("NFC", cell)]
    if NUMBER.fullmatch(cell) and "," not in cell and float(cell) % 1 == 0:
        spellings.append(f"{float(cell):.0f}")
    return next((label_of[name] for name in spellings if name in label_of), None)


def _split_heading(rows: Rows, label_of: dict[str, Hashable]) -> tuple[int, list[str]]:
    """Return the first row with a weight, and the columns' names if a row above gives them."""

    def names_a_vertex(cells: list[str]) -> bool:
        return bool(cells[0]) and any(_label_named(c, label_of) is not None for c in cells[:-1])

    top = rows[:MOST_TITLE_LINES]
    first_row = next((row for row, cells in enumerate(top) if names_a_vertex(cells)), 0)
    for row, cells in enumerate(rows[:first_row]):
        if len(cells) == 2 and cells[0] and NUMBER.fullmatch(cells[1]):
            return row, []  # no title or header, but the weight of a label not in the graph
    names = [name.lower() for name in rows[first_row - 1]] if first_row else []
    return first_row, names


def _label_and_weight_columns(rows: Rows, names: list[str]) -> tuple[int, int] | None:
    """Return those two columns, or None if they are not clear."""
    width = max(map(len, rows), default=2)
    names = [""] * (width - len(names)) + names  # R leaves out the first name
    of_weights = next((k for k, name in enumerate(names) if name in _WEIGHT_NAMES), width - 1)
    has_row_names = width != 2 and not names[0]
    others = [k for k in range(int(has_row_names), width) if k != of_weights]
    return (others[0], of_weights) if width >= 2 and len(others) == 1 else None


def _with_decimal_point(weight: str, delimiter: str) -> str:
    """Turn 0,5 into 0.5. But 1,234 could have thousands, unless semicolons part the cells."""
    whole, comma, fraction = weight.partition(",")
    could_be_thousands = delimiter != ";" and len(fraction) == 3 and whole != "0"
    return f"{whole}.{fraction}" if comma and not could_be_thousands else weight
