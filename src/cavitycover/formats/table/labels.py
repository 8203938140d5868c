"""From labels as a file spells them to the vertices that they mean."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from decimal import Decimal

import numpy as np

from cavitycover.formats.arrays import ranks_of
from cavitycover.formats.refusals import first_where
from cavitycover.formats.table.cells import ERROR_VALUES, cause_of_error_value, cell_text
from cavitycover.formats.table.strings import HUGE
from cavitycover.formats.table.table import Table
from cavitycover.graphs.graph import Graph, Labels, build_graph

NO_VERTEX = -1

# Each of these has few enough digits for an int64, or a float, to hold it exactly.
_INTEGER = re.compile("0|[1-9][0-9]{0,17}")
_WHOLE_FLOAT = re.compile(r"(0|[1-9]\d{0,14})(\.0+)?", re.ASCII)
_NUMPY_FLOAT = re.compile(r"\d(\.\d{1,30})?[eE]\+[01]\d", re.ASCII)  # as np.savetxt writes
# Such as 007, 7.0 or 7.000e+00. The exponent is short, so the number cannot be vast.
_NUMBER_SPELT_OUT = re.compile(r"[-+]?\d{1,99}(\.\d{0,99})?([eE][-+]?\d\d?)?", re.ASCII)
_SAMPLED_LABELS = 10_000
_GLANCE = 100  # cells; text labels show within these, which spares reading all as numbers


def read_labels(table: Table, cells: np.ndarray) -> tuple[np.ndarray, Labels]:
    """Return a vertex for each of the cells, and a label for each vertex.

    Whole numbers are put in rising order, and other labels in the order in which they first appear.
    """
    texts = table.strings
    if len(cells) and table.numbers(cells[:_GLANCE]).min() >= 0:
        numbers = table.numbers(cells)
        has_leading_zero = (texts.initials == ord("0")) & (texts.lengths > 1)
        if numbers.min() >= 0 and numbers.max() < HUGE and not has_leading_zero[cells].any():
            return ranks_of(numbers)

    spelling_of, distinct = texts.distinct_at(cells)
    spellings = distinct.tolist()
    if (empty := first_where(distinct.lengths == 0)) is not None:
        cause = "a vertex is missing here, since its cell is empty"
        raise table.cell_error(cells[np.argmax(spelling_of == empty)], cause)
    if distinct.are_among(ERROR_VALUES).any():
        refuse_error_values(table, cells)
    if (joined := _two_labels_in_one(spellings)) is not None:
        cause = f"a no-break space joins the vertices {spellings[joined]!r:.60}"
        raise table.cell_error(cells[np.argmax(spelling_of == joined)], cause)
    vertex_of, labels = merge_spellings(spellings, table.source.notes)
    return spelling_of if len(labels) == len(spellings) else vertex_of[spelling_of], labels


def refuse_error_values(table: Table, cells: np.ndarray) -> None:
    """Refuse the first of these cells that holds a spreadsheet's error value, such as #N/A."""
    if (k := first_where(table.cells.take(cells).are_among(ERROR_VALUES))) is not None:
        raise table.cell_error(cells[k], cause_of_error_value(table.texts(cells[[k]])[0]))


def merge_spellings(spellings: list[str], notes: list[str]) -> tuple[np.ndarray, list[Hashable]]:
    """Return the vertex that each spelling means, and the vertices' labels. Add to `notes`.

    The labels are all integers, or else all text. 2 and 2.0 are one vertex, and so are two Unicode
    spellings of one accent.
    """
    unchanged = np.arange(len(spellings), dtype=np.uint32)
    meanings: Sequence[Hashable]
    if all(map(_INTEGER.fullmatch, spellings)):
        return unchanged, list(map(int, spellings))
    if all(map(_is_numpy_integer, spellings)):
        meanings = [int(Decimal(spelling)) for spelling in spellings]
    elif all(map(_WHOLE_FLOAT.fullmatch, spellings)):
        meanings = [int(spelling.partition(".")[0]) for spelling in spellings]
        notes.append("whole numbers written like 2.0 are read as 2")
    else:
        notes += _notes_on_lookalikes(spellings[:_SAMPLED_LABELS])
        if all(map(str.isascii, spellings)):
            return unchanged, list(spellings)
        meanings = [unicodedata.normalize("NFC", spelling) for spelling in spellings]

    vertex_of: dict[Hashable, int] = {}
    vertices = [vertex_of.setdefault(meaning, len(vertex_of)) for meaning in meanings]
    if merged := len(spellings) - len(vertex_of):
        notes.append(f"labels that are spelt in two ways count once: {merged:,} merged")
    return np.array(vertices, np.uint32), list(vertex_of)


def relabelled(graph: Graph, names: list[str], ids: list[str] | None = None) -> Graph:
    """Return `graph` with its vertices' `names` as labels, or their `ids` if names are shared.

    With no ids, names that are spelt in two ways become one vertex.
    """
    notes = list(graph.notes)
    vertex_of, labels = merge_spellings(names, notes)
    if ids is not None and len(set(labels)) < len(names):
        labels = typed_names(ids)
        notes = [*graph.notes, "some nodes share a label, so vertices are named by their ids"]
    if len(labels) < graph.n_vertices:
        self_loops = np.repeat(graph.self_loops, 2).reshape(-1, 2)
        pairs = np.concatenate([graph.edges(), self_loops])
        return build_graph(vertex_of[pairs], len(labels), labels, notes)
    named = Graph(graph.adjacency, graph.self_loops, labels, notes, graph.own_weights)
    if ids is not None and ids != names:
        named.other_names.append(typed_names(ids))
    return named


def typed_names(names: list[str]) -> list[Hashable]:
    """Return distinct names as labels would be, unless that would merge any."""
    _, typed = merge_spellings(names, [])
    return typed if len(typed) == len(names) else list(names)


class Naming:
    """Names for the vertices of a graph, which a cell may spell in more than one way."""

    def __init__(self, vertex_by_name: Iterable[tuple[Hashable, int]]) -> None:
        self._vertex_of = {cell_text(name): vertex for name, vertex in vertex_by_name}
        for name in [name for name in self._vertex_of if not name.isascii()]:
            self._vertex_of.setdefault(unicodedata.normalize("NFC", name), self._vertex_of[name])

    def vertex(self, cell: str) -> int:
        """Return the vertex that a cell names, or NO_VERTEX."""
        if cell in self._vertex_of:
            return self._vertex_of[cell]
        if _NUMBER_SPELT_OUT.fullmatch(cell):
            value = Decimal(cell)
            plain = str(int(value)) if value == int(value) else cell
        else:
            plain = unicodedata.normalize("NFC", cell)
        return self._vertex_of.get(plain, NO_VERTEX)

    def vertices(self, cells: Sequence[str]) -> np.ndarray:
        """Return the vertex that each cell names, or NO_VERTEX."""
        spelt_otherwise = {cell: self.vertex(cell) for cell in set(cells) - self._vertex_of.keys()}
        vertex_of = self._vertex_of | spelt_otherwise
        return np.fromiter(map(vertex_of.__getitem__, cells), np.int64, len(cells))


def _notes_on_lookalikes(spellings: list[str]) -> list[str]:
    """Return a note if two labels, such as 02 and 2, or Oak and oak, may be meant as one."""
    first_like: dict[Hashable, str] = {}
    for label in spellings:
        if _NUMBER_SPELT_OUT.fullmatch(label):
            plain: Hashable = Decimal(label)
        else:
            plain = unicodedata.normalize("NFKC", label).casefold().rstrip(".")
        if (first := first_like.setdefault(plain, label)) != label:
            return [f"labels are kept as written: {first} and {label} are two vertices"]
    return []


def _two_labels_in_one(spellings: list[str]) -> int | None:
    """Return a label that is really two others, with a no-break space between them, if any."""
    suspects = [k for k, label in enumerate(spellings) if "\xa0" in label]
    known = set(spellings) if suspects else set()
    return next((k for k in suspects if len(known.intersection(spellings[k].split())) > 1), None)


def _is_numpy_integer(spelling: str) -> bool:
    if _NUMPY_FLOAT.fullmatch(spelling):
        return Decimal(spelling) % 1 == 0
    return bool(_INTEGER.fullmatch(spelling))
