"""Does the first row name the columns, and which of them do the names call the ends?"""

import re

from cavitycover.graphs.evidence.cells import DATE, MISSING, NUMBER, Unclear

CLEAR, VAGUE = 3, 1  # the weight of a pair of names
_PAIRS = {
    ("source|src|from|origin", "target|tgt|trg|dst|dest|destination|to|sink"): CLEAR,
    ("parent", "child"): CLEAR,
    ("sender", "receiver|recipient"): CLEAR,
    ("tail", "head"): CLEAR,
    ("row", "col|column"): CLEAR,
    ("u|i", "v|j"): VAGUE,
    ("start", "end"): VAGUE,
}
_FILLER = re.compile(r"node|vertex|name|label|id$|[\W_]")
_VERTEX_WORD = re.compile(
    r"(node|vertex|id|name|label|user|person|actor|author|friend|follower|followee|neighbou?r|"
    r"gene|protein|character|column|left|right|first|second|hashtag|tag|item|[uvij]$|[\W_])+[12ab]?"
)
# With this many edges, a first row that alone stands apart is no likely accident.
ENOUGH_EDGES = 10
EITHER = {"--header": "a header", "--no-header": "an edge"}


def named_ends(names: list[str]) -> dict[tuple[int, int], int]:
    """Pairs such as source and target, or gene1 and gene2, each with its weight."""
    bare, lower = [_FILLER.sub("", name.lower()) for name in names], [n.lower() for n in names]
    found = {}
    for pair, weight in _PAIRS.items():
        one, other = ([k for k, name in enumerate(bare) if re.fullmatch(end, name)] for end in pair)
        if one and other:
            found[one[0], other[0]] = weight
    for k, name in enumerate(lower[:50]):
        twin = name[:-1] + {"1": "2", "a": "b"}.get(name[-1:], "?")
        if twin in lower and len(name) > 1:
            clear = _VERTEX_WORD.fullmatch(name) and CLEAR not in found.values()
            found.setdefault((k, lower.index(twin)), CLEAR if clear else VAGUE)
    return found


def names_the_ends(row: list[str]) -> bool:
    """Whether the row reads like source, target: words that few vertices are called."""
    return any(
        weight == CLEAR or row[k].lower().startswith("start")
        for (k, _), weight in named_ends(row).items()
        if row[k][-1] not in "1aA"
    )


def has_header(
    top: list[str], body: list[list[str]], recurs: bool, others_recur: bool
) -> bool | None:
    """None means that `top` is taken for an edge, for want of any sign.

    `recurs` says whether a cell of `top` is found in the table again, and `others_recur` whether
    that holds for every other row.
    """
    if not body:
        return bool(named_ends(top)) or None
    if top[0] == "" or (
        names_the_ends(top) and (not recurs or top[0].lower() in ("source", "from"))
    ):
        return True
    columns = [
        [row[k] for row in body if len(row) > k and row[k].lower() not in MISSING]
        for k in range(len(top))
    ]
    if top == [str(k) for k in range(len(top))] and not all(map(_are_values, columns[:2])):
        return not recurs  # pandas numbers its columns; below, the vertices are words
    words = [cell.lower() not in MISSING and not _are_values([cell]) for cell in top]
    for k, column in enumerate(columns):
        if (
            column
            and words[k]
            and _are_values(column)
            and top[k][0] not in "#%{"
            and (k > 1 or all(words[:2]))
        ):
            return True
    if recurs or not all(re.fullmatch(r"[^\W\d][\w .()/:-]*", cell) for cell in top[:2]):
        return False
    shapes = {_shape(label) for row in body for label in row[:2]}
    if any(_shape(cell) in shapes for cell in top[:2]):
        return False
    if len(body) >= ENOUGH_EDGES and len(shapes) == 1:  # such as n1, n2, ... or single letters
        return True
    if named_ends(top) or all(_VERTEX_WORD.fullmatch(cell.lower()) for cell in top[:2]):
        return True
    if len(body) >= ENOUGH_EDGES and others_recur:
        raise Unclear(f"{top[0]!r} and {top[1]!r} occur nowhere else", EITHER)
    return None


def check_numbered_header(body: list[list[str]], zero_recurs: bool) -> None:
    """pandas heads a CSV with 0,1. That is an edge too, but seldom the only one at vertex 0."""
    is_path = all(row[:2] == [str(k), str(k + 1)] for k, row in enumerate(body[:20], 1))
    if not (zero_recurs or is_path):
        raise Unclear("this is how pandas numbers columns, and 0 occurs nowhere else", EITHER)


def _are_values(cells: list[str]) -> bool:
    return all(NUMBER.fullmatch(cell) or DATE.fullmatch(cell) for cell in cells)


def _shape(word: str) -> str:
    return "a" if len(word) == 1 and word.isalpha() else re.sub(r"\d+", "0", word)
