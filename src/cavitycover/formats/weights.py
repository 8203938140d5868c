"""A table of labels and weights."""

import unicodedata
from collections.abc import Hashable

from cavitycover.formats.comments import without_comments
from cavitycover.formats.delimiters import find_delimiter
from cavitycover.formats.fields import BLANKS, split
from cavitycover.formats.text import load_text
from cavitycover.formats.unpack import Source
from cavitycover.graphs.evidence.cells import NUMBER
from cavitycover.graphs.graph import Graph

_WEIGHT_NAMES = ("weight", "weights", "cost", "w")


def read_weights(source: Source, graph: Graph) -> tuple[dict[Hashable, str], list[str]]:
    """Each vertex's weight as it is spelt, and notes. More than two columns need a header."""
    text = load_text(source)
    delimiter = find_delimiter(text)
    lines = split(text, BLANKS if delimiter == " " else ord(delimiter), quotes=True).filled()
    vertex = {str(label): label for label in graph.labels}
    hashtags = any(name[:1] in "#%" for name in vertex)
    rows = without_comments(lines, delimiter, hashtags)
    table = [rows.words(row) for row in range(len(rows.count))]

    def named(cell: str) -> Hashable:
        whole = NUMBER.fullmatch(cell) and "," not in cell and float(cell) % 1 == 0
        spellings = cell, unicodedata.normalize("NFC", cell), f"{float(cell):.0f}" if whole else ""
        return next((vertex[name] for name in spellings if name in vertex), None)

    first = next(
        (
            row
            for row, cells in enumerate(table[:10])
            if any(named(cell) is not None for cell in cells[:-1]) and cells[0]
        ),
        0,
    )
    names = [name.lower() for name in table[first - 1]] if first else []
    for row in range(first):
        if len(table[row]) == 2 and NUMBER.fullmatch(table[row][1]) and table[row][0]:
            first, names = row, []  # no title or header, but the weight of a stranger
            break
    width = max(map(len, table[first:]), default=2)
    names = [""] * (width - len(names)) + names  # R leaves out the first name
    weighing = next((k for k, name in enumerate(names) if name in _WEIGHT_NAMES), width - 1)
    labelling = [k for k in range(width) if k != weighing and (names[k] or k or width == 2)]
    if width < 2 or len(labelling) != 1:
        raise rows.error(
            first, "a table of weights needs two columns: the label, and then the weight"
        )
    weights: dict[Hashable, str] = {}
    strangers = []
    for row, cells in enumerate(table[first:], first):
        name, weight = (cells[k] if k < len(cells) else "" for k in (labelling[0], weighing))
        if (label := named(name)) is None:
            strangers.append(name)
        elif weights.setdefault(label, weight := _with_point(weight, delimiter)) != weight:
            raise rows.error(row, f"vertex {label!r} has a second weight")
    notes = [f"{text.name}: lines taken for a title or header: {first}"] * bool(first)
    if strangers:
        notes.append(
            f"{text.name}: labels not in the graph: {len(strangers):,}, such as {strangers[0]!r}"
        )
    return weights, text.notes + notes


def _with_point(weight: str, delimiter: str) -> str:
    """0,5 has a decimal comma. 1,234 could have thousands, unless semicolons part the cells."""
    head, comma, tail = weight.partition(",")
    return (
        f"{head}.{tail}"
        if comma and (delimiter == ";" or len(tail) != 3 or head == "0")
        else weight
    )
