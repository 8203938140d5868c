"""What the names of columns say about their cells."""

import re

MOST_HEADING_LINES = 10  # a header is looked for among this many
PLAUSIBLE_NAME = re.compile(r"[^\W\d][\w .()/:-]*")
INDEX_NAMES = ("", "Unnamed: 0", "index", "...1")  # as pandas and R head a column of row names

_TARGETS = {"target", "tgt", "trg", "dst", "dest", "destination", "to", "sink"}
# The ends of an edge: the first's names, the second's, and whether few other columns have them.
_NAMES_OF_ENDS = (
    ({"source", "src", "from", "origin"}, _TARGETS, True),
    ({"parent"}, {"child"}, True),
    ({"sender"}, {"receiver", "recipient"}, True),
    ({"tail"}, {"head"}, True),
    ({"row"}, {"col", "column"}, True),
    ({"u", "i"}, {"v", "j"}, False),
    ({"start"}, {"end"}, False),
)
_FILLER = re.compile(r"node|vertex|name|label|id$|[\W_]")  # "FromNodeId" counts as "from"
VERTEX_WORD = re.compile(
    r"(node|vertex|i?id|name|label|user|person|actor|author|friend|follower|followee|neighbou?rs?|"
    r"gene|protein|character|column|left|right|first|second|hashtag|tag|item|[uvij]$|[\W_])+[12ab]?"
)
_FIRST_OF_TWO = re.compile(r"(?<=\D)1(?!\d)|(?<=.)a$")  # as in gene1, p1_id and gene_a
_SECOND_OF = {"1": "2", "a": "b"}
_MOST_NUMBERED_NAMES = 50  # that are searched for a second

# These match bare names.
_OF_VERTICES = r"((node|vertex) ?)?"
_UNIT = r"( [a-z]{1,3})?"  # such as kg
WEIGHT_NAME = re.compile(rf"{_OF_VERTICES}weights?{_UNIT}")
NAME_LIKE_WEIGHT = re.compile(rf"w|wt|{_OF_VERTICES}(costs?|gewichte?|kosten|poids|pesos?){_UNIT}")
LABEL_NAME = re.compile(rf"{_OF_VERTICES}(names?|labels?)|(nodes?|vertex|vertices)( ?ids?)?")
ID_NAME = re.compile(r"ids?")
VALUE_NAME = re.compile(
    r"(edge ?)?(weight|value|score|rating|count|cost|length|distance|size|degree|time( ?stamp)?|"
    r"date|year|age|type|kind|interaction|relation|colou?r|label|index)s? ?\d?"
)


def bare_name(name: str) -> str:
    """Return a name in lower case, with single spaces in place of all its punctuation."""
    return " ".join(re.findall(r"[^\W_]+", name.lower()))


def named_ends(names: list[str]) -> dict[tuple[int, int], bool]:
    """Return the pairs named like source and target, or x1 and x2, and whether each is clear."""
    lowered = [name.lower() for name in names]
    stems = [_FILLER.sub("", name) for name in lowered]
    is_clear: dict[tuple[int, int], bool] = {}
    for first_names, second_names, are_clear in _NAMES_OF_ENDS:
        firsts = [k for k, stem in enumerate(stems) if stem in first_names]
        seconds = [k for k, stem in enumerate(stems) if stem in second_names]
        is_clear |= dict.fromkeys(zip(firsts, seconds, strict=False), are_clear)

    for k, name in enumerate(lowered[:_MOST_NUMBERED_NAMES]):
        second = _FIRST_OF_TWO.sub(lambda found: _SECOND_OF[found[0]], name, count=1)
        if second != name and second in lowered:
            is_clear.setdefault((k, lowered.index(second)), bool(VERTEX_WORD.fullmatch(name)))
    return is_clear


def names_the_ends(row: list[str]) -> bool:
    """Return whether a row reads like "source, target": words that few vertices are called."""
    names = ((row[k].lower(), is_clear) for (k, _), is_clear in named_ends(row).items())
    return any(
        (is_clear or name.startswith("start")) and name[-1] not in _SECOND_OF  # node1 is a vertex
        for name, is_clear in names
    )


def names_labels_or_weights(row: list[str]) -> bool:
    """Return whether a row has a cell such as "node" or "weight", as a table of vertices does."""
    patterns = (WEIGHT_NAME, NAME_LIKE_WEIGHT, LABEL_NAME, ID_NAME)
    return any(pattern.fullmatch(bare_name(cell)) for cell in row for pattern in patterns)


def are_familiar(row: list[str]) -> bool:
    """Return whether any of these names says what its column holds."""
    return bool(named_ends(row)) or names_labels_or_weights(row)


def is_numbered_as_by_pandas(row: list[str]) -> bool:
    """Return whether a row is 0, 1, ..., which pandas writes above columns with no names."""
    return len(row) > 1 and row == [str(k) for k in range(len(row))]


def is_counter(names: list[str]) -> bool:
    """Return whether the names only count, as 0, 1, 2 or V1, V2, V3 do."""
    stem = re.sub(r"\d+$", "", names[0])
    return any(names == [f"{stem}{k + start}" for k in range(len(names))] for start in (0, 1))
