"""Tell comments from rows whose first label starts with #, % or //.

A line that starts so is marked. It is a row, and no comment, if it looks like the unmarked rows.
"""

import re
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from cavitycover.formats.evidence.cells import sample_places
from cavitycover.formats.evidence.header import MOST_TITLE_LINES, names_the_ends
from cavitycover.formats.fields import Fields

_TAG = re.compile(r"[#%]\w\S*")  # such as #word


class _Reading(Enum):
    ROW = auto()
    COMMENT = auto()
    EITHER = auto()


class _PlainRows(NamedTuple):
    """What the unmarked rows are like."""

    labels: set[str]
    widths: set[int]
    are_numeric: bool
    allow_tags: bool  # whether a tag stands in their second column, or there are no such rows


def without_comments(lines: Fields, delimiter: str, hashtags: bool | None) -> Fields:
    """Return the lines that are not comments, and note how many were.

    `hashtags` says whether a line that starts like #word is a row. With None, it is found out.
    """
    is_comment = _marked_lines(lines)
    # Where blanks part the cells, "# of users" cannot be one label.
    candidates = [
        line
        for line in np.flatnonzero(is_comment & (lines.width > 1)).tolist()
        if delimiter != " " or _starts_with_tag(lines, line)
    ]
    if candidates and hashtags is not False:
        plain = _describe(lines[~is_comment & (lines.width > 1)])
        for line in candidates:
            words = lines.words(line)
            reading = _reading_of(words, line, plain, delimiter, bool(hashtags))
            if reading is _Reading.EITHER:
                cause = f"{words[0]!r} could start a comment or a label"
                raise lines.error(line, f"{cause}; choose with --hashtags or --no-hashtags")
            is_comment[line] = reading is _Reading.COMMENT

    if not is_comment.any():
        return lines
    lines.text.origin.append(f"comment lines skipped: {is_comment.sum():,}")
    if tagged := sum(_starts_with_tag(lines, line) for line in candidates if is_comment[line]):
        lines.text.notes.append(
            f"lines that start like #word are comments: {tagged:,}; see --hashtags"
        )
    return lines[~is_comment]


def _marked_lines(lines: Fields) -> np.ndarray:
    marked = lines.starts_with(b"#%/")
    for line in np.flatnonzero(marked).tolist():
        word = lines.word(lines.first[line])
        is_quoted_label = lines.is_quoted(lines.first[line]) and lines.width[line] > 1
        is_path = word[0] == "/" and word != "//" and not word.startswith("// ")
        marked[line] = not is_quoted_label and not is_path
    return marked


def _starts_with_tag(lines: Fields, line: int) -> bool:
    return bool(_TAG.fullmatch(lines.word(lines.first[line])))


def _describe(lines: Fields) -> _PlainRows:
    rows = [lines.words(line) for line in sample_places(len(lines))]
    below_any_header = rows[1:] or rows
    return _PlainRows(
        labels={cell for row in rows for cell in row},
        widths={len(row) for row in rows} or {2},
        are_numeric=bool(rows) and all((row[0] + row[1]).isdigit() for row in below_any_header),
        allow_tags=not rows or any(row[1].startswith("#") for row in rows),
    )


def _reading_of(
    words: list[str], line: int, plain: _PlainRows, delimiter: str, hashtags: bool
) -> _Reading:
    """Return whether a line that starts like a comment is one, is a row, or could be either."""
    first, second = words[:2]
    if not _TAG.fullmatch(first):
        return _reading_of_phrase(words, plain, hashtags)
    is_header = line < MOST_TITLE_LINES and names_the_ends(words)
    if hashtags or is_header:
        return _Reading.ROW
    if delimiter != " ":
        # Among numbers, "#1,2" is an edge that was commented out, and "#from,to" is a remark.
        is_unlike_a_tagged_edge = first[1:].isdigit() or not second.isdigit()
        is_comment = plain.are_numeric and not second.startswith("#") and is_unlike_a_tagged_edge
        return _Reading.COMMENT if is_comment else _Reading.ROW
    if first[0] != "#" or plain.are_numeric or len(words) not in plain.widths:
        return _Reading.COMMENT
    return _Reading.ROW if plain.allow_tags or second[0] == "#" else _Reading.EITHER


def _reading_of_phrase(words: list[str], plain: _PlainRows, hashtags: bool) -> _Reading:
    """Judge a line such as "# of users,Birch"."""
    first = words[0]
    was_commented_out = first.lstrip("#%/ ") in plain.labels
    if len(words) not in plain.widths or plain.are_numeric or was_commented_out:
        return _Reading.COMMENT
    if hashtags or first in plain.labels:
        return _Reading.ROW
    names_a_vertex = not plain.labels.isdisjoint(words[1:3])
    return _Reading.EITHER if names_a_vertex and not names_the_ends(words) else _Reading.COMMENT
