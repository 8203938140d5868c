"""Pajek's networks: a section *Vertices, and then sections of links in several forms.

"*Vertices n k" starts a two-mode network, whose first k vertices are of one kind. Its *Matrix has a
row for each of those, and a column for each of the others.
"""

import re
from typing import NamedTuple

import numpy as np

from cavitycover.formats.declared.numbered import read_vertices
from cavitycover.formats.layouts.lists import pairs_with_heads
from cavitycover.formats.layouts.matrix import entries_in
from cavitycover.formats.refusals import clipped, first_where, notes_on_edges
from cavitycover.formats.source import Text
from cavitycover.formats.table.labels import relabelled
from cavitycover.formats.table.splitting import split_words
from cavitycover.formats.table.table import Table
from cavitycover.graphs.graph import Graph, build_graph

_MAX_VERTICES = 10_000_000  # each gets a name, of about 60 bytes
_AFTER_THE_VALUE = 3  # the column, from 0, that follows two vertices and a value
_NAME = re.compile(rb'\s*\S+[ \t]+(?:"(?P<quoted>[^"\n]*)"|(?P<bare>\S+))')  # after the number
_KEYWORD = re.compile(r"\*[a-z]*", re.IGNORECASE)
# A project file goes on with these. Each has a section *Vertices of its own.
_NOT_NETWORKS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


class _Section(NamedTuple):
    keyword: str  # in lower case, with its star
    head: Table  # its first line
    body: Table


class _Links(NamedTuple):
    pairs: np.ndarray
    has_weights: bool = False


def read_pajek(text: Text) -> Graph:
    """Return the graph of a Pajek file."""
    vertices, *others = _sections_of_network(text)
    n, n_first_mode = _counts(vertices.head)
    links = [_links_in(section, n, n_first_mode) for section in others]

    has_weights = any(each.has_weights for each in links)
    has_arcs = any(section.keyword.startswith("*arcs") and len(section.body) for section in others)
    notes = text.notes + notes_on_edges(has_weights, has_arcs)
    pairs = np.concatenate([each.pairs for each in links])
    both_ways = any(section.keyword == "*matrix" for section in others)
    if not len(vertices.body):
        return build_graph(pairs, n, np.arange(1, n + 1), notes, both_ways=both_ways)
    names = _names_in(text, vertices.body, n)
    graph = build_graph(pairs, n, names, notes, both_ways=both_ways)
    return relabelled(graph, names, [str(k) for k in range(1, n + 1)])


def _sections_of_network(text: Text) -> list[_Section]:
    """Return the section *Vertices, and then those of the links."""
    network: list[_Section] = []
    ignored = []
    is_in_network = True
    for section in _sections(text):
        if section.keyword == "*network":  # only a title
            is_in_network = True
        elif section.keyword in _NOT_NETWORKS:
            is_in_network = False
            ignored.append(section.head.row(0)[0])
        elif section.keyword == "*vertices" and not is_in_network:
            continue
        elif section.keyword == "*vertices" and network:
            raise section.head.error(0, "a second network; a file can hold one")
        elif section.keyword != "*vertices" and not network:
            raise section.head.error(0, "a Pajek network must start with *Vertices")
        else:
            network.append(section)
    if len(network) < 2:
        raise text.error_at_end("a Pajek file needs *Vertices, and *Edges or *Arcs; is it cut off?")
    if ignored:
        text.notes.append(f"these sections are ignored: {', '.join(dict.fromkeys(ignored))}")
    return network


def _sections(text: Text) -> list[_Section]:
    lines = split_words(text)
    lines = lines[~lines.starts_with(b"\0%#")]
    heads = np.flatnonzero(lines.starts_with(b"*")).tolist()
    sections = []
    for head, end in zip(heads, [*heads[1:], len(lines)], strict=False):
        keyword = _KEYWORD.findall(lines.row(head)[0])[0].lower()
        sections.append(_Section(keyword, lines[head : head + 1], lines[head + 1 : end]))
    return sections


def _counts(head: Table) -> tuple[int, int]:
    """Return the numbers of all vertices and of those in the first mode, which may be 0."""
    counts = head.numbers(head.first[0] + np.arange(1, head.width[0])).tolist()
    if not counts or counts[0] < 0:
        raise head.error(0, "*Vertices needs their number")
    n = counts[0]
    if n > _MAX_VERTICES:
        raise head.error(0, f"more vertices than this format's limit of {_MAX_VERTICES:,}")
    is_two_mode = len(counts) > 1 and 0 < counts[1] < n
    return n, counts[1] if is_two_mode else 0


def _names_in(text: Text, lines: Table, n: int) -> list[str]:
    """Return each vertex's name, or its number if it has none."""
    vertices = read_vertices(lines, lines.first, n)
    _, first_lines = np.unique(vertices, return_index=True)
    if (again := first_where(~np.isin(np.arange(len(lines)), first_lines))) is not None:
        raise lines.error(again, f"a second line describes vertex {vertices[again] + 1}")

    names = [str(k) for k in range(1, n + 1)]
    is_named = lines.width > 1
    places = lines.places[is_named]
    for vertex, place in zip(vertices[is_named].tolist(), places.tolist(), strict=True):
        found = _NAME.match(text.data, place)
        if found and (name := found["quoted"] or found["bare"]):
            names[vertex] = name.decode()
    return names


def _links_in(section: _Section, n: int, n_first_mode: int) -> _Links:
    if section.keyword in ("*edges", "*arcs"):
        return _listed_pairs(section.body, n)
    if section.keyword in ("*edgeslist", "*arcslist"):
        return _listed_neighbours(section.body, n)
    if section.keyword == "*matrix":
        return _matrix(section, n, n_first_mode)
    keyword = clipped(section.head.row(0)[0])
    raise section.head.error(0, f"the section {keyword!r} is not supported")


def _listed_pairs(lines: Table, n: int) -> _Links:
    """Read lines of two vertices. A relation such as "2:" may precede them, and a value follow."""
    starts_with_relation = lines.cells.take(lines.first).match(".*:$")
    lines = lines.without_first_cell(where=starts_with_relation & (lines.width > 1))
    pairs = read_vertices(lines, lines.ends(), n).reshape(-1, 2)

    # What comes after the value starts with a word, such as "c" for the colour.
    longer = lines[lines.width > _AFTER_THE_VALUE]
    following = longer.first + _AFTER_THE_VALUE
    is_surplus = (longer.numbers(following - 1) >= 0) & (longer.numbers(following) >= 0)
    is_a_column = is_surplus.sum() == len(lines)
    if not is_a_column and (line := first_where(is_surplus)) is not None:
        word = clipped(longer.row(line)[_AFTER_THE_VALUE])
        raise longer.error(line, f"{word!r} is left over after an edge and its value")
    return _Links(pairs, has_weights=bool((lines.width > 2).any()))


def _listed_neighbours(lines: Table, n: int) -> _Links:
    cells, line_of = lines.all_cells()
    vertices = read_vertices(lines, cells, n)
    return _Links(pairs_with_heads(vertices, is_head=cells == lines.first[line_of]))


def _matrix(section: _Section, n: int, n_first_mode: int) -> _Links:
    """Read a matrix row by row. A row may run over several lines."""
    n_rows = n_first_mode or n
    n_columns = n - n_first_mode
    body = section.body
    cells, _ = body.all_cells()
    if n_first_mode and len(cells) == n * n:  # some write the whole square even so
        return _matrix(section, n, n_first_mode=0)
    if len(cells) != n_rows * n_columns:
        cause = f"the matrix has {len(cells):,} entries, and not {n_rows:,} by {n_columns:,}"
        raise section.head.error(0, cause)

    entries = entries_in(body, cells)
    if (bad := first_where(np.isnan(entries))) is not None:
        word = clipped(body.texts(cells[[bad]])[0])
        raise body.cell_error(cells[bad], f"the matrix holds {word!r}, which is not a number")
    pairs = np.argwhere(entries.reshape(n_rows, n_columns))
    pairs[:, 1] += n_first_mode
    return _Links(pairs, has_weights=not np.isin(entries, (0, 1)).all())
