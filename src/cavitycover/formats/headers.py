"""Tell the title and the header row of an edge list from its edges."""

import re

import numpy as np

from cavitycover.formats.fields import Fields

_MOST_TITLE_LINES = 10
_PAIRS = [
    (r"source|src|from|origin", r"target|tgt|trg|dst|dest|destination|to|sink"),
    ("start", "end"),
    ("tail", "head"),
    ("parent", "child"),
    ("sender", "receiver|recipient"),
    ("row", "col|column"),
]
_FILLER = re.compile(r"node|vertex|name|label|id$|[\W_]")
_COLUMN_WORD = re.compile(
    r"(node|vertex|id|name|label|user|person|actor|author|friend|follower|followee|neighbou?r|"
    r"gene|protein|character|column|left|right|first|second|hashtag|tag|item|[uvij]$|[\W_])+[12ab]?"
)
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|\.\d+)([eE][-+]?\d+)?")
# With this many edges, a first row that alone stands apart is no likely accident.
_ENOUGH_EDGES = 10


def named_columns(words: list[str]) -> tuple[int, int] | None:
    """The columns with names such as source and target."""
    names = [_FILLER.sub("", word.lower()) for word in words]
    for pair in _PAIRS:
        found = [[k for k, name in enumerate(names) if re.fullmatch(end, name)] for end in pair]
        if all(found):
            return found[0][0], found[1][0]
    return None


def skip_heading(rows: Fields, header: bool | None) -> tuple[Fields, tuple[int, int]]:
    """The rows that are edges, and the two columns to read. `header` None means find out."""
    top = [rows.words(row) for row in range(min(len(rows.count), _MOST_TITLE_LINES))]
    if not top:
        return rows, (0, 1)
    usual = _usual_width(rows)
    skipped, columns = _title_lines(top, usual), None
    if header is not False:
        for row, words in enumerate(top):
            if (columns := named_columns(words)) and _heads_table(top, row, skipped, usual):
                skipped = row + 1
                break
            columns = None
    if not columns and header is not False and skipped < len(top):
        skipped += 1 if header else _header_lines(rows.select(slice(skipped, None)))
        columns = (
            (1, 2) if skipped and top[skipped - 1][0] == "" and usual > 2 else None
        )  # an index
    for row in range(skipped):
        if row < skipped - 1 or not named_columns(top[row]):
            _note(
                rows, row, "is taken for a title or header; --no-header reads a header as an edge"
            )
    return rows.select(slice(skipped, None)), columns or (0, 1)


def _usual_width(rows: Fields) -> int:
    widths = np.bincount(rows.count[len(rows.count) // 2 :].clip(2))
    return int(widths.argmax())


def _is_number(word: str) -> bool:
    return bool(_NUMBER.fullmatch(word))


def _title_lines(top: list[list[str]], usual: int) -> int:
    """Leading lines that cannot be rows of the table: too short, or too many words."""
    for row, words in enumerate(top):
        extra = words[usual:]
        wordy = (
            extra and not any(map(_is_number, words[:2])) and not re.match(r"[-+.\d#%{]", words[2])
        )
        if len(words) > 1 and not (wordy and not named_columns(words) and _is_alone(top, row)):
            return row
    return 0


def _is_alone(top: list[list[str]], row: int) -> bool:
    return not any(word in later[:2] for word in top[row][:2] for later in top[row + 1 :])


def _heads_table(top: list[list[str]], row: int, titles: int, usual: int) -> bool:
    """A sentence can hold 'from' and 'to', and a road can lead from Start to End."""
    if len(top[row]) > usual + 1 and row + 1 < len(top) and len(top[row + 1]) < len(top[row]):
        return row == titles and max(named_columns(top[row]) or ()) < usual
    strong = row == titles and re.match("source|from|src", top[row][0].lower())
    return bool(strong) or all(_is_alone(top, above) for above in range(row + 1))


def _shape(word: str) -> str:
    return "a" if len(word) == 1 and word.isalpha() else re.sub(r"\d+", "0", word)


def _header_lines(rows: Fields) -> int:
    """How many rows head a table whose columns have no well-known names."""
    words, body = rows.words(0), rows.select(np.flatnonzero(rows.count[1:] > 1) + 1)
    if not len(body.count):
        return 0
    if all(map(_is_number, words[:2])):
        return _count_line(rows, body)
    below = [body.words(row) for row in range(min(len(body.count), 200))]
    if words[0] == "" or any(
        word
        and not _is_number(word)
        and all(_is_number(row[k]) for row in below if len(row) > k)
        and word[0] not in "#%{"
        and word.lower() not in ("na", "nan", "null", "none", "n/a")
        for k, word in enumerate(words[: len(below[0])])
        if k > 1
    ):
        return 1
    if not all(re.fullmatch(r"[^\W\d][\w .()/:-]*", word) for word in words[:2]):
        return 0
    if (body.numbers(body.ends()) >= 0).all():
        return 1
    shapes = {_shape(label) for row in below for label in row[:2]}
    if any(_shape(word) in shapes for word in words[:2]):
        return 0
    if len(below) >= _ENOUGH_EDGES and len(shapes) == 1:  # such as n1, n2, ... or single letters
        return 1
    vertices, _ = rows.distinct(np.append(rows.first[0] + np.arange(2), body.ends()))
    alone = (np.bincount(vertices)[vertices] == 1).reshape(-1, 2).all(axis=1)
    if not alone[0]:
        return 0
    first, second = (word.lower() for word in words[:2])
    numbered = first[:-1] == second[:-1] and first[-1] + second[-1] in ("12", "ab")
    if numbered or (_COLUMN_WORD.fullmatch(first) and _COLUMN_WORD.fullmatch(second)):
        return 1
    if len(alone) > _ENOUGH_EDGES and alone.sum() == 1:
        raise rows.error(
            0,
            f"{words[0]!r} and {words[1]!r} occur nowhere else, so this could be a header or an "
            "edge; choose with --header or --no-header",
        )
    _note(rows, 0, "is read as an edge; --header skips it")
    return 0


def _count_line(rows: Fields, body: Fields) -> int:
    """A first line 'n m', with m edges among n vertices below it."""
    n, m = rows.numbers(rows.first[0] + np.arange(2))
    if rows.count[0] != 2 or m != len(body.count) or body.numbers(body.ends()).max() > n:
        return 0
    if m < _ENOUGH_EDGES:
        _note(rows, 0, "is read as an edge; if it counts vertices and edges, --header skips it")
    return int(m >= _ENOUGH_EDGES)


def _note(rows: Fields, row: int, remark: str) -> None:
    line = rows.text.line_at(int(rows.start[rows.first[row]]))
    rows.text.notes.append(f"line {line}, {' '.join(rows.words(row))[:60]!r}, {remark}")
