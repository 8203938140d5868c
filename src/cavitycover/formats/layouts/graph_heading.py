"""Where do the records of a graph start? Nothing is known yet of its vertices.

A row belongs to the heading if it cannot be a record: it names columns, has words above numbers,
or has the wrong number of cells. So do rows above a header that share no label with the rest.
"""

import re
from collections import Counter

import numpy as np

from cavitycover.formats.table.cells import MISSING, is_value, number, pattern_of
from cavitycover.formats.table.heading import Heading, is_rule
from cavitycover.formats.table.names import (
    MOST_HEADING_LINES,
    PLAUSIBLE_NAME,
    VERTEX_WORD,
    are_familiar,
    is_numbered_as_by_pandas,
    named_ends,
    names_the_ends,
)
from cavitycover.formats.table.table import ENOUGH_ROWS, Rows, Table

_MOST_NAMES_ALIKE = 4  # as V1 to V4 are; more are labels
_DATA_AFTER_AN_EDGE = re.compile(r"[-+.\d#%{[]")


def find_heading(table: Table, has_free_lengths: bool, has_header: bool) -> Heading:
    """Return the heading. Where records have free lengths, as lists do, no length marks a title.

    `has_header` is true if the user has said that there is one.
    """
    top = table[:MOST_HEADING_LINES].rows()
    n_set_off = int(np.searchsorted(table.places, table.last_gap))
    do_recur = (_recurs(cells, table[row + 1 :]) for row, cells in enumerate(top[:n_set_off]))
    is_a_block = n_set_off < len(top) and not any(do_recur)
    heading = Heading()
    for row, cells in enumerate(top):
        below = table[row + 1 :]
        follows_titles = row == heading.n_rows and heading.header is None
        if not len(below):
            is_header = follows_titles and not has_free_lengths and _are_names_of_ends(cells)
            return Heading(row + 1, row) if is_header else heading

        recurs = _recurs(cells, below)
        heads_an_index = row == heading.n_rows and not cells[0]
        heads_a_square = len(cells) == len(below) + 1 == below.n_columns
        is_within_title = is_a_block and row + 1 < n_set_off and not named_ends(cells)
        could_be_header = follows_titles or not recurs or heads_an_index or heads_a_square
        if _has_a_record(top[heading.n_rows : row], below) and not are_familiar(cells):
            could_be_header = False  # a word where the others have values is then only a fault
        if is_rule(cells) and row > 0:
            underlines_header = len(top[row - 1]) == below.width[0]
            heading = Heading(row + 1, row - 1 if underlines_header else None)
        elif heading.header is not None and named_ends(top[heading.header]):
            break
        elif could_be_header and not is_within_title and _is_header(cells, below):
            is_of_any_length = has_header and has_free_lengths
            heading = Heading(row + 1, row) if is_of_any_length else _ending_in(row, cells, below)
        elif follows_titles and _is_title(cells, below, recurs, has_free_lengths):
            heading = Heading(row + 1)
        elif heading.header is not None or (recurs and len(cells) > 1):
            break
    return heading


def _recurs(cells: list[str], below: Table) -> bool:
    """Return whether a row starts with a label that also occurs below it."""
    labels = set(cells[:2])
    rows = below[:MOST_HEADING_LINES].rows() + below.sample
    return not all(map(labels.isdisjoint, rows))


def _has_a_record(rows: Rows, below: Table) -> bool:
    """Return whether any of these rows has numbers and dates just where the last row has them."""

    def kinds_in(cells: list[str]) -> list[tuple[bool, bool]]:
        return [(is_value(cell), number(cell) is None) for cell in cells]

    last = below.row(-1)
    return any(map(is_value, last)) and kinds_in(last) in map(kinds_in, rows)


def _ending_in(row: int, cells: list[str], below: Table) -> Heading:
    """Return the heading whose last row reads like a header. It is one if its length fits."""
    is_short = len(cells) < below.width.min() - 1 and not named_ends(cells)
    spare_cells = 0 if below.delimiter == " " else 1  # for a last column that is empty
    if is_short or len(cells) > below.n_columns + spare_cells:
        return Heading(row + 1)
    return Heading(row + 1, row, _has_row_names(cells, below))


def _is_title(cells: list[str], below: Table, recurs: bool, has_free_lengths: bool) -> bool:
    lower_rows = below.sample[min(len(below) // 2, MOST_HEADING_LINES) :]  # below other titles
    if not recurs and _has_word_above_values(cells, lower_rows):
        return True
    return not has_free_lengths and _has_odd_length(cells, below)


def _are_names_of_ends(cells: list[str]) -> bool:
    are_words = all(PLAUSIBLE_NAME.fullmatch(cell) for cell in cells if cell)
    n_alike = max(Counter(map(pattern_of, cells)).values())
    do_differ = len(set(cells)) == len(cells) and n_alike <= _MOST_NAMES_ALIKE
    return are_words and do_differ and bool(named_ends(cells))


def _is_header(cells: list[str], below: Table) -> bool:
    """Return whether a row names the columns of those below it."""
    if len(cells) < 2 or sum(map(bool, cells)) < min(2, below.n_columns - 1):
        return False
    if not cells[0] or _has_word_above_values(cells, below.sample):
        return True
    is_corner = len(cells) == len(below) + 1 > 2 and not is_value(cells[0])
    if is_corner and all(map(is_value, cells[1:])) and set(cells[1:]) == set(below.column(0)):
        return True  # of a matrix, whose labels are numbers
    if names_the_ends(cells) and cells[0].lower() in ("source", "from"):
        return True
    if not _looks_like_names(cells, below):
        return False
    ends = below.cells.take(below[below.width > 1].ends())
    return not ends.are_among(cells[:2]).any()


def _looks_like_names(cells: list[str], below: Table) -> bool:
    """Return whether a row is a header, unless its words turn out to be vertices."""
    ends = (label for row in below.sample for label in row[:2])
    if is_numbered_as_by_pandas(cells):
        return not all(is_value(label) or label.lower() in MISSING for label in ends)
    if names_the_ends(cells) or (not is_value(cells[0]) and _has_row_names(cells, below)):
        return True
    if not all(map(PLAUSIBLE_NAME.fullmatch, cells[:2])):
        return False
    own_patterns = set(map(pattern_of, cells[:2]))
    patterns = set()
    for pattern in map(pattern_of, ends):
        if pattern in own_patterns:
            return False
        patterns.add(pattern)
    are_uniform = len(below) >= ENOUGH_ROWS and len(patterns) == 1  # as n1, n2, ... are
    name_vertices = all(VERTEX_WORD.fullmatch(cell.lower()) for cell in cells[:2])
    return are_uniform or name_vertices or bool(named_ends(cells))


def _has_word_above_values(cells: list[str], rows: Rows) -> bool:
    """Return whether a word heads a column of values. One among the first two may be a vertex."""
    is_word = list(map(_is_word, cells))
    for k, cell in enumerate(cells):
        if cell.startswith(("#", "%", "{", "[")) and k > 0:  # a remark after a record
            break
        column = (row[k] for row in rows if k < len(row) and row[k].lower() not in MISSING)
        could_be_name = is_word[k] and (k > 1 or all(is_word[:2]))
        if could_be_name and is_value(next(column, "")) and all(map(is_value, column)):
            return True
    return False


def _is_word(cell: str) -> bool:
    return not (cell.lower() in MISSING or is_value(cell.replace(" ", "")))


def _has_odd_length(cells: list[str], below: Table) -> bool:
    """Return whether a row has one cell, or is a sentence and not an edge with more to it."""
    if sum(map(bool, cells)) == 1:
        return bool((below.width > 1).any())
    usual_width = np.bincount(below.width[len(below) // 2 :].clip(2)).argmax()
    if len(cells) <= usual_width or is_value(cells[0]) or _DATA_AFTER_AN_EDGE.match(cells[2]):
        return False
    labels = {cell for row in below.sample for cell in row[:2]}
    n_labels = sum(cell in labels for cell in cells) + 2 * (len(cells) - len(set(cells)))
    return 2 * n_labels < len(cells) and all(
        is_value(cell) or cell not in labels for cell in cells[:2]
    )


def _has_row_names(names: list[str], body: Table) -> bool:
    """Return whether each row has one cell more: a name of its own, in quotes or as a number."""
    if len(body) < 2 or (body.width != len(names) + 1).any() or not body.has_distinct_heads():
        return False
    is_set_off = body.last_gap >= 0 and not named_ends(names)  # as a title is
    are_numbered = (body.numbers(body.first[body.sampled_rows]) >= 0).all()
    return not is_set_off and (body.is_quoted(0) or bool(are_numbered))
