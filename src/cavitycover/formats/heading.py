"""Part the titles and the header of an edge list from its edges."""

import re

import numpy as np

from cavitycover.formats.fields import Fields
from cavitycover.graphs.evidence.cells import NUMBER, sample_places
from cavitycover.graphs.evidence.header import (
    ENOUGH_EDGES,
    check_numbered_header,
    has_header,
    names_the_ends,
)

_MOST_TITLE_LINES = 10


def split_heading(rows: Fields, header: bool | None, delimiter: str) -> tuple[Fields, list[str]]:
    """The rows that are edges, and the names of their columns. `header` None means find out."""
    if not len(rows.count):
        return rows, []
    top = [rows.words(row) for row in range(min(len(rows.count), _MOST_TITLE_LINES))]
    usual = int(np.bincount(rows.count[len(rows.count) // 2 :].clip(2)).argmax())
    titles = _title_lines(top, usual, header is not False)
    for row in range(titles):
        _note(rows, row, "is taken for a title")
    rows, names = rows.select(slice(titles, None)), top[titles]
    body = rows.select(slice(1, None))
    if len(body.count) and all(re.fullmatch("[-:=+]{3,}", cell) for cell in body.words(0)):
        return body.select(slice(1, None)), names  # a rule under the header
    # R leaves out the name of its first column, which holds the rows' own names.
    unnamed = len(body.count) > 1 and len(names) > 1 and (body.count == len(names) + 1).all()
    if unnamed and header is not False and not NUMBER.fullmatch(names[0]):
        firsts = body.first[np.array(sample_places(len(body.count)))]
        unnamed = len(body.distinct(firsts)[1]) == len(firsts) and not _recurrence(rows)[0]
        if unnamed and (body.is_quoted(body.first[0]) or (body.numbers(firsts) >= 0).all()):
            return body, ["", *names]
    if header is None:
        with rows.explained():
            header = _is_count_line(rows, body) or _find_header(rows, body, delimiter)
        if header is None and len(body.count):
            _note(rows, 0, "is read as an edge; --header skips it")
        elif header and names[0] and not names_the_ends(names):
            _note(rows, 0, "is taken for a header; --no-header reads it as an edge")
    return (body, names) if header else (rows, [])


def _title_lines(top: list[list[str]], usual: int, may_have_header: bool) -> int:
    """Leading lines that are too short or too wordy for the table, or stand above its header."""

    def is_alone(row: int) -> bool:
        return not any(word in later[:2] for word in top[row][:2] for later in top[row + 1 :])

    for row, words in enumerate(top if may_have_header else []):
        if names_the_ends(words) and len(words) <= usual + 1 and all(map(is_alone, range(row + 1))):
            return row
    for row, words in enumerate(top):
        wordy = (
            len(words) > usual
            and not any(map(NUMBER.fullmatch, words[:2]))
            and not re.match(r"[-+.\d#%{]", words[2])
        )
        if len(words) > 1 and not (wordy and not names_the_ends(words[:usual]) and is_alone(row)):
            return row
    return 0


def _find_header(rows: Fields, body: Fields, delimiter: str) -> bool | None:
    top, sample = rows.words(0), body.select(body.count > 1).table([]).rows
    if len(top) < 2:
        return False
    # Most files settle it at once. Only otherwise is every label looked at.
    if all(map(NUMBER.fullmatch, top[:2])) and top[:2] != ["0", "1"]:
        return has_header(top, sample, True, False)
    if has_header(top, sample, True, False):
        return True
    recurs = any(top[0] in row[:2] for row in sample)
    found = False if recurs else has_header(top, sample, *_recurrence(rows)[:2])
    if not found and delimiter in ",;" and sample and top == [str(k) for k in range(len(top))]:
        check_numbered_header(sample, recurs or _recurrence(rows)[2])
        return None
    return found


def _recurrence(rows: Fields) -> tuple[bool, bool, bool]:
    """Whether the first row's labels occur again; those of every other row; and its very first."""
    rows = rows.select(rows.count > 1)
    vertices, _ = rows.distinct(rows.ends())
    recurs = (np.bincount(vertices)[vertices] > 1).reshape(-1, 2)
    return bool(recurs[0].any()), bool(recurs[1:].any(axis=1).all()), bool(recurs[0, 0])


def _is_count_line(rows: Fields, body: Fields) -> bool:
    """A first line 'n m', with m edges among n vertices below it."""
    if rows.count[0] != 2 or not len(body.count) or (body.count < 2).any():
        return False
    n, m = rows.numbers(rows.first[0] + np.arange(2))
    if n < 1 or m != len(body.count) or body.numbers(body.ends()).max() > n:
        return False
    if m < ENOUGH_EDGES:
        _note(rows, 0, "is read as an edge; if it counts vertices and edges, --header skips it")
    return bool(m >= ENOUGH_EDGES)


def _note(rows: Fields, row: int, remark: str) -> None:
    line = rows.text.line_at(int(rows.start[rows.first[row]]))
    rows.text.notes.append(f"line {line}, {' '.join(rows.words(row))[:60]!r}, {remark}")
