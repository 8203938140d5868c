"""Tell comments from rows whose first label starts with #, % or //."""

import re

import numpy as np

from cavitycover.formats.fields import Fields
from cavitycover.graphs.evidence.cells import sample_places
from cavitycover.graphs.evidence.header import names_the_ends

_TAG = re.compile(r"[#%]\w\S*")


def without_comments(lines: Fields, delimiter: str, hashtags: bool | None) -> Fields:
    marked = np.isin(lines.initials(), list(b"#%/"))
    for row in np.flatnonzero(marked).tolist():
        word = lines.word(lines.first[row])
        literal = lines.is_quoted(lines.first[row]) and lines.count[row] > 1
        marked[row] = not literal and (word[0] != "/" or word == "//" or word.startswith("// "))
    # Where blanks split the cells, "# of users" cannot be one label.
    candidates = [
        row
        for row in np.flatnonzero(marked & (lines.count > 1)).tolist()
        if delimiter != " " or _TAG.fullmatch(lines.word(lines.first[row]))
    ]
    if candidates and hashtags is not False:
        plain = lines.select(~marked & (lines.count > 1))
        known = [plain.words(row) for row in sample_places(len(plain.count))]
        marked[_rows_among(candidates, lines, known, delimiter, bool(hashtags))] = False
    if skipped := int(marked.sum()):
        lines.text.origin.append(f"comment lines skipped: {skipped:,}")
    if tagged := sum(
        bool(_TAG.fullmatch(lines.word(lines.first[r]))) for r in candidates if marked[r]
    ):
        lines.text.notes.append(
            f"lines that start like #word are comments: {tagged:,}; see --hashtags"
        )
    return lines.select(~marked) if skipped else lines


def _rows_among(
    candidates: list[int], lines: Fields, known: list[list[str]], delimiter: str, hashtags: bool
) -> list[int]:
    """A marked line is a row if it looks like the `known` ones."""
    labels, widths = {cell for row in known for cell in row}, {len(row) for row in known} or {2}
    numeric = bool(known) and all((row[0] + row[1]).isdigit() for row in known[1:] or known)
    tags_elsewhere = not known or any(row[1][:1] == "#" for row in known)
    rows = []
    for row in candidates:
        first, other, *_ = words = lines.words(row)
        is_tag, doubtful = _TAG.fullmatch(first), False
        if is_tag and (hashtags or (row < 10 and names_the_ends(words))):
            is_row = True
        elif not is_tag:  # "# of users,Birch", unless it is an edge that was commented out
            fits = len(words) in widths and not numeric and first.lstrip("#%/ ") not in labels
            is_row = fits and (hashtags or first in labels)
            doubtful = (
                fits
                and not is_row
                and not labels.isdisjoint(words[1:3])
                and not names_the_ends(words)
            )
        elif delimiter != " ":
            is_row = not (
                numeric and other[:1] != "#" and (first[1:].isdigit() or not other.isdigit())
            )
        else:
            is_row = first[0] == "#" and not numeric and len(words) in widths
            doubtful = is_row and not tags_elsewhere and other[0] != "#"
        if doubtful:
            cause = f"{first!r} could start a comment or a label"
            raise lines.error(row, f"{cause}; choose with --hashtags or --no-hashtags")
        rows += [row] * bool(is_row)
    return rows
