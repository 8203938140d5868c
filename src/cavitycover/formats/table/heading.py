"""Set a table's comments, titles and header apart from its records, whatever those hold.

Only the kind of record can tell where the first one stands, so each brings its own `find_heading`.
If that finds no header, a comment just above the records may be one.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cavitycover.formats.options import Dialect
from cavitycover.formats.table.cells import is_value
from cavitycover.formats.table.comments import TAG, find_comments
from cavitycover.formats.table.names import (
    MOST_HEADING_LINES,
    PLAUSIBLE_NAME,
    are_familiar,
    bare_name,
    names_the_ends,
)
from cavitycover.formats.table.table import Table

_RULE = re.compile("[-:=+]{3,}")
_PROSE = re.compile(r"[:.]( |$)|\bfrom \S+ to\b", re.IGNORECASE)


class Heading(NamedTuple):
    """The rows above the first record. Those that are not the header are titles."""

    n_rows: int = 0
    header: int | None = None
    has_row_names: bool = False  # so that the header is one cell short, as R writes it


def is_rule(cells: list[str]) -> bool:
    """Return whether a row is a line that is drawn under a title or a header."""
    return all(map(_RULE.fullmatch, cells))


def set_apart(
    table: Table,
    dialect: Dialect,
    find_heading: Callable[[Table], Heading],
    is_label: Callable[[str], object] | None = None,
) -> Table:
    """Return the records, with the names of their columns. Whatever is left out gets a note.

    If the graph is known, `is_label` keeps a row such as "#tag 5" from passing for a comment.
    """
    table = replace(table, source=table.source.copy())
    if not table.width.all():
        filled = table[table.width > 0]
        gaps = table.places[(table.width == 0) & (table.places < filled.places.max(initial=0))]
        table = replace(filled, last_gap=gaps.max(initial=-1))
    is_comment = find_comments(table, dialect.hashtags, is_label)
    comments = table[is_comment]
    table = table[~is_comment] if len(comments) else table
    while len(table) and not table.initials.any():  # an empty column on the left
        table = table.without_first_cell()

    if dialect.titles:
        table.source.notes.append(f"rows skipped as titles: {min(dialect.titles, len(table)):,}")
        table = table.below(dialect.titles)
    heading = _above_tagged_header(table, comments) or find_heading(table)
    if dialect.titles is not None and heading.header != 0:
        heading = Heading()
    if dialect.header is False and heading.header is not None:
        heading = Heading(heading.header)
    table = _below(heading, table, dialect)

    if len(table) and not table.names and dialect.header is not False:
        table, comments = _with_commented_header(table, comments, dialect)
        if not table.names and (dialect.header or dialect.named_columns):
            table = _below(Heading(1, header=0), table, dialect)
    if n := len(comments):
        table.source.origin.append(f"skipping {n:,} comment {'line' if n == 1 else 'lines'}")
    heads = comments.texts(comments.first[comments.width > 1])
    if n := sum(bool(TAG.fullmatch(head)) for head in heads):
        table.source.notes.append(
            f"lines that start like #word are comments: {n:,}; see --hashtags"
        )
    return table


def _above_tagged_header(table: Table, comments: Table) -> Heading | None:
    """Return the rows above a header such as "#from to" as titles, unless they are records."""
    top = comments[:MOST_HEADING_LINES]
    for place, cells in zip(top.places, top.rows(), strict=True):
        n_above = int(np.searchsorted(table.places, place))
        if 0 < n_above < MOST_HEADING_LINES and TAG.fullmatch(cells[0]) and names_the_ends(cells):
            ends = {cell for row in table[n_above:].sample for cell in row[:2]}
            above = table[:n_above].rows()
            words = {cell for row in above for cell in row[:2] if not is_value(cell)}
            if ends and ends.isdisjoint(words) and not any(is_value(row[0]) for row in above):
                return Heading(n_above)
    return None


def _below(heading: Heading, table: Table, dialect: Dialect) -> Table:
    """Return the records under their names, without the copies of those that joined files have."""
    for row, cells in enumerate(table[: heading.n_rows].rows()):
        if row != heading.header and not is_rule(cells):
            table.note(row, "is taken for a title")
        elif row == heading.header and cells[0] and not (dialect.header or are_familiar(cells)):
            table.note(row, "is taken for a header")
    body = table.below(heading.n_rows)
    if heading.header is None:
        return body

    names = table.row(heading.header)
    if names_the_ends(names):
        starts_alike = table.initials[heading.n_rows :] == table.initials[heading.header]
        is_copy = starts_alike & (body.width == len(names))
        for k, name in enumerate(names):
            is_copy[is_copy] = body.cells.take(body.first[is_copy] + k).are_among([name])
        if is_copy.any():
            body[is_copy].note(0, f"repeats the header; such lines are skipped: {is_copy.sum():,}")
            body = body[~is_copy]
    names = [""] * heading.has_row_names + names
    return replace(body, names=names, has_header_row=True, has_short_header=heading.has_row_names)


def _with_commented_header(table: Table, comments: Table, dialect: Dialect) -> tuple[Table, Table]:
    """Return the table under the comment above it, if that names its columns, and the others."""
    row = int(np.searchsorted(comments.places, table.places[0])) - 1
    if row < 0:
        return table, comments
    first, *others = comments.row(row)
    names = [*filter(None, [first.lstrip("#%/ ")]), *others]

    fits = len(names) > 1 and len(names) in table.width[table.sampled_rows]
    if wanted := set(map(bare_name, dialect.named_columns)):
        is_header = wanted <= set(map(bare_name, names))
    elif TAG.fullmatch(first):
        is_header = fits and (are_familiar(names) or all(map(PLAUSIBLE_NAME.fullmatch, names)))
    else:  # after "# ", it is more likely a remark, and --header means the row below
        is_remark = dialect.header or _PROSE.search(" ".join(names))
        is_header = fits and are_familiar(names) and not is_remark
    if not is_header:
        return table, comments
    is_certain = bool(TAG.fullmatch(first)) and names_the_ends(names)
    other_comments = comments[np.arange(len(comments)) != row]
    return replace(table, names=names, has_header_row=is_certain), other_comments
