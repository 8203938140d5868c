"""Part the titles and the header of an edge list from its edges."""

import re
from typing import NamedTuple

import numpy as np

from cavitycover.formats.evidence.cells import NUMBER, sample_places
from cavitycover.formats.evidence.header import (
    ENOUGH_EDGES,
    MOST_TITLE_LINES,
    check_numbered_header,
    has_header,
    is_numbered_as_by_pandas,
    names_the_ends,
)
from cavitycover.formats.fields import Fields

_RULE = re.compile("[-:=+]{3,}")  # a line drawn under a header
_LONGEST_SHOWN_ROW = 60  # characters


class _Recurrence(NamedTuple):
    """Which labels of the first two columns occur there more than once."""

    first_label: bool  # the very first
    first_row: bool  # either of that row's two
    other_rows: bool  # either of the two, in every other row


def split_heading(rows: Fields, header: bool | None, delimiter: str) -> tuple[Fields, list[str]]:
    """Return the rows that are edges, and the names of their columns, if any. Note each guess.

    `header` says whether the first row below any titles holds those names. None means find out.
    """
    if not len(rows):
        return rows, []
    n_titles = _count_titles(rows, may_have_header=header is not False)
    for row in range(n_titles):
        _note(rows, row, "is taken for a title")
    rows = rows[n_titles:]
    names = rows.words(0)
    body = rows[1:]

    if len(body) and all(map(_RULE.fullmatch, body.words(0))):
        return body[1:], names
    if header is not False and _has_row_names_as_in_r(rows):
        return body, ["", *names]
    if header is None:
        header = _decide_on_header(rows, delimiter)
    return (body, names) if header else (rows, [])


def _count_titles(rows: Fields, may_have_header: bool) -> int:
    """Count the leading lines that stand above a header, or are too short or wordy for a row."""
    top = [rows.words(row) for row in range(min(len(rows), MOST_TITLE_LINES))]
    usual_width = int(np.bincount(rows.width[len(rows) // 2 :].clip(2)).argmax())

    def shares_no_label(row: int) -> bool:
        return not any(word in later[:2] for word in top[row][:2] for later in top[row + 1 :])

    if may_have_header:
        for row, words in enumerate(top):
            is_header = names_the_ends(words) and len(words) <= usual_width + 1
            if is_header and all(map(shares_no_label, range(row + 1))):
                return row
    for row, words in enumerate(top):
        is_title = len(words) == 1 or (_is_wordy(words, usual_width) and shares_no_label(row))
        if words and not is_title:
            return row
    return 0


def _is_wordy(words: list[str], usual_width: int) -> bool:
    """Return whether a line reads like a sentence, and not like an edge with more to it."""
    if len(words) <= usual_width or any(map(NUMBER.fullmatch, words[:2])):
        return False
    goes_on_with_data = re.match(r"[-+.\d#%{]", words[2])
    return not goes_on_with_data and not names_the_ends(words[:usual_width])


def _has_row_names_as_in_r(rows: Fields) -> bool:
    """Return whether the header is one cell short, since a first column names the rows."""
    names = rows.words(0)
    body = rows[1:]
    is_one_short = len(body) > 1 and len(names) > 1 and (body.width == len(names) + 1).all()
    if not is_one_short or NUMBER.fullmatch(names[0]):
        return False
    if not body.first_column_is_distinct() or _recurrence(rows).first_row:
        return False
    row_names = body.first[np.array(sample_places(len(body)))]
    return body.is_quoted(body.first[0]) or bool((body.numbers(row_names) >= 0).all())


def _decide_on_header(rows: Fields, delimiter: str) -> bool:
    """Decide whether the first row is a header, and leave a note unless that is plain."""
    n_edges = len(rows) - 1
    counts_the_rest = _counts_the_rest(rows)
    if counts_the_rest and n_edges < ENOUGH_EDGES:
        _note(rows, 0, "is read as an edge; if it counts vertices and edges, --header skips it")
    with rows.explaining_doubts():
        header = (counts_the_rest and n_edges >= ENOUGH_EDGES) or _weigh_first_row(rows, delimiter)

    names = rows.words(0)
    if header is None and n_edges:
        _note(rows, 0, "is read as an edge; --header skips it")
    elif header and names[0] and not names_the_ends(names):
        _note(rows, 0, "is taken for a header; --no-header reads it as an edge")
    return bool(header)


def _weigh_first_row(rows: Fields, delimiter: str) -> bool | None:
    """Return whether the first row is a header, or None if there is no sign either way."""
    top = rows.words(0)
    if len(top) < 2:
        return False
    body = rows[1:]
    sample = body[body.width > 1].sample([]).rows

    # Most files show it even if the row's labels do recur. Only the others need every label read.
    at_a_glance = has_header(top, sample, recurs=True, others_recur=False)
    is_plainly_numbers = all(map(NUMBER.fullmatch, top[:2])) and top[:2] != ["0", "1"]
    if at_a_glance or is_plainly_numbers:
        return at_a_glance

    first_label_recurs = any(top[0] in row[:2] for row in sample)
    header: bool | None = False
    if not first_label_recurs:
        recurrence = _recurrence(rows)
        first_label_recurs = recurrence.first_label
        header = has_header(top, sample, recurrence.first_row, recurrence.other_rows)
    if not header and delimiter in ",;" and sample and is_numbered_as_by_pandas(top):
        check_numbered_header(sample, first_label_recurs)
        return None
    return header


def _recurrence(rows: Fields) -> _Recurrence:
    rows = rows[rows.width > 1]
    vertices, _ = rows.distinct(rows.ends())
    recurs = (np.bincount(vertices)[vertices] > 1).reshape(-1, 2)
    return _Recurrence(
        first_label=bool(recurs[0, 0]),
        first_row=bool(recurs[0].any()),
        other_rows=bool(recurs[1:].any(axis=1).all()),
    )


def _counts_the_rest(rows: Fields) -> bool:
    """Return whether the first line is "n m", with m edges among n vertices below it."""
    body = rows[1:]
    if rows.width[0] != 2 or not len(body) or (body.width < 2).any():
        return False
    n, m = rows.numbers(rows.first[0] + np.arange(2))
    return bool(n >= 1 and m == len(body) and body.numbers(body.ends()).max() <= n)


def _note(rows: Fields, row: int, remark: str) -> None:
    line = rows.text.line_at(int(rows.start[rows.first[row]]))
    shown = " ".join(rows.words(row))[:_LONGEST_SHOWN_ROW]
    rows.text.notes.append(f"line {line}, {shown!r}, {remark}")
