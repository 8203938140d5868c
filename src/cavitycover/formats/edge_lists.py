"""One edge per line: SNAP, KONECT, CSV and TSV."""

import re
from typing import NamedTuple

import numpy as np

from cavitycover.formats.delimiters import find_delimiter, named_delimiter
from cavitycover.formats.fields import BLANKS, Fields, split
from cavitycover.formats.headers import named_columns, skip_heading
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import MAX_VERTICES, Graph, build_graph

_TAG = re.compile(r"[#%]\w\S*")
_FLOAT, _SAMPLED_LABELS = re.compile(r"\d+(\.\d*)?([eE][-+]?\d+)?"), 10_000
_DECLARED_EDGES = re.compile(
    rb"^# Nodes: \d+,? Edges: (\d{1,18})|^% (?:a?sym|bip) .*\n% (\d{1,18}) \d+", re.MULTILINE
)


class Dialect(NamedTuple):
    """What the user has settled; None leaves it to be found out."""

    delimiter: str | None = None
    header: bool | None = None
    hashtags: bool | None = None


def read_edge_list(text: Text, dialect: Dialect, guessed: bool = False) -> Graph:
    """If the format was only `guessed`, signs of another one are an error."""
    given = dialect.delimiter
    delimiter = find_delimiter(text) if given is None else named_delimiter(given)
    lines = split(text, BLANKS if delimiter == " " else ord(delimiter), quotes=True).filled()
    rows = lines.select(~_comments(lines, delimiter, dialect.hashtags))
    rows, columns = skip_heading(_without_margin(rows), dialect.header)
    ends = rows.ends(columns)
    for empty in np.flatnonzero(rows.start[ends] == rows.stop[ends])[:1]:
        raise rows.error(empty // 2, "an edge needs two vertices, but one is empty")
    if delimiter == " " and given is None:
        _refuse_spaces_in_labels(rows)
    if guessed:
        _check_declared_edges(rows)
    vertices, labels = rows.labels(ends)
    if len(labels) > MAX_VERTICES:
        raise text.error_at_end(f"more than the limit of {MAX_VERTICES:,} vertices")
    if isinstance(labels, list):
        _note_respelt_numbers(text, labels)
    if (rows.count > 2).any():
        text.notes.append("weights and any other columns are ignored")
    if text.data.startswith(b"% bip"):  # KONECT numbers each side of a bipartite graph from 1
        sided = vertices.reshape(-1, 2) * 2 + np.arange(2)
        used, vertices = np.unique(sided, return_inverse=True)
        labels = [f"{'LR'[code % 2]}{labels[code // 2]}" for code in used.tolist()]
        text.notes.append("a bipartite file: the two columns are named L1, L2, ... and R1, R2, ...")
    return build_graph(vertices.reshape(-1, 2), len(labels), labels, text.notes)


def _without_margin(rows: Fields) -> Fields:
    """A spreadsheet's table need not start in its first column."""
    while len(rows.count) and (rows.start[rows.first] == rows.stop[rows.first]).all():
        rows = rows._replace(first=rows.first + 1, count=rows.count - 1)
    return rows


def _note_respelt_numbers(text: Text, labels: list[str]) -> None:
    """A column of floats beside one of integers splits every vertex in two."""
    sample = set(labels[:_SAMPLED_LABELS])
    for label in filter(_FLOAT.fullmatch, labels[:_SAMPLED_LABELS]):
        if (plain := f"{float(label):.17g}") in sample and plain != label:
            text.notes.append(f"labels are kept as written: {label} and {plain} are two vertices")
            return


def _comments(lines: Fields, delimiter: str, hashtags: bool | None) -> np.ndarray:
    """A line that starts with #word is an edge if it looks like the other edges."""
    marked = np.isin(lines.initials(), list(b"#%/"))
    for row in np.flatnonzero(marked).tolist():
        word = lines.word(lines.first[row])
        literal = lines.is_quoted(lines.first[row]) and lines.count[row] > 1 and word[1:2] != " "
        marked[row] = not literal and (word[0] != "/" or word == "//" or word.startswith("// "))
    if hashtags is False:
        return marked
    tagged = [
        r
        for r in np.flatnonzero(marked & (lines.count > 1)).tolist()
        if _TAG.fullmatch(lines.word(lines.first[r]))
    ]
    if not tagged:
        return marked
    plain = lines.select(~marked & (lines.count > 1))
    plain = plain.select(slice(min(1, len(plain.count) - 1), None))  # the first may be a header
    numeric = len(plain.count) > 0 and (plain.numbers(plain.ends()) >= 0).all()
    tags_elsewhere = (
        not len(plain.count) or (plain.codes[plain.start[plain.first + 1]] == ord("#")).any()
    )
    skipped = 0
    for row in tagged:
        tag, other, *_ = words = lines.words(row)
        if hashtags:
            marked[row] = False
        elif row < 10 and named_columns(words):
            marked[row] = False  # a header, and skipped as one
        elif delimiter != " ":
            marked[row] = (
                numeric and other[:1] != "#" and (tag[1:].isdigit() or not other.isdigit())
            )
        elif (
            tag[0] == "#"
            and not numeric
            and len(words) in (plain.count if len(plain.count) else [2])
        ):
            if not tags_elsewhere and other[0] != "#":
                cause = f"{tag!r} could start a comment or a label"
                raise lines.error(row, f"{cause}; choose with --hashtags or --no-hashtags")
            marked[row] = False
        skipped += marked[row]
    if skipped:
        lines.text.notes.append(
            f"lines that start like #word are comments: {skipped:,}; see --hashtags"
        )
    return marked


def _refuse_spaces_in_labels(rows: Fields) -> None:
    """'Cape Town Durban' among two-word lines must not pass for an edge with an extra column."""
    if not len(rows.count):
        return
    wide = np.flatnonzero(rows.count > rows.count.min())
    third = rows.codes[rows.start[rows.first[wide] + rows.count.min()]]
    wordy = ~np.isin(third, list(b"0123456789+-.#%/{")) & (rows.numbers(rows.first[wide] + 1) < 0)
    wordy &= rows.codes[rows.start[rows.first[wide] + np.minimum(2, rows.count[wide] - 1)]] != ord(
        "{"
    )
    for row in wide[wordy][:1]:
        raise rows.error(
            row,
            "more words than on other lines; put labels with spaces in quotes, or pass "
            "--delimiter space to read the first two words",
        )


def _check_declared_edges(rows: Fields) -> None:
    """SNAP and KONECT state the number of edges in a comment."""
    declared = _DECLARED_EDGES.search(rows.text.data, 0, 2000)
    if declared and len(rows.count) < (edges := int(declared[1] or declared[2])):
        raise rows.text.error_at_end(
            f"the file is cut off: a comment declares {edges:,} edges, but it has "
            f"{len(rows.count):,}; --format edges reads it all the same"
        )
