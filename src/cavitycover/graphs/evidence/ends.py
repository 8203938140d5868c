"""Which two columns of an edge list hold the vertices?

Each likely pair of columns gets points: for its names, for sharing labels, and for standing first.
It loses points for each doubtful column. The best pair must lead, or else the table is unclear.
"""

import re
from collections.abc import Sequence
from itertools import combinations

from cavitycover.base.errors import InputError
from cavitycover.graphs.evidence.cells import FEW_WORDS, SERIAL, TIMES, Column, Table, Unclear
from cavitycover.graphs.evidence.header import CLEAR, named_ends

Pair = tuple[int, int]
# Words are shared for a reason; small numbers also by chance, as by a weight and a vertex.
_SHARED_WORDS, _SHARED_NUMBERS, _FIRST, _DOUBT = 3, 1, 1, -2
_MOST_COLUMNS = 40
_ZEROS = ("0", "0.0", "false")


def chosen_ends(choice: str | Sequence[str | int], table: Table) -> Pair:
    """The user's `columns`: two names, or positions from 1."""
    wanted = choice.split(",") if isinstance(choice, str) else choice
    if not isinstance(wanted, Sequence) or len(wanted) != 2:
        raise InputError(f"--columns takes two names or positions, such as 1,2, not {choice!r}")
    width, found = table.width, []
    for column in wanted:
        word = str(column).strip()
        if isinstance(column, str) and table.names.count(word) == 1 and not word.isdecimal():
            found.append(table.names.index(word))
        elif word.isdecimal() and 1 <= float(word) <= width:
            found.append(int(word) - 1)
        else:
            known = ", ".join(table.title(k) for k in range(min(width, _MOST_COLUMNS)))
            raise InputError(f"no single column is {word!r}; the columns are {known}")
    if found[0] == found[1]:
        raise InputError("--columns names one column twice")
    return found[0], found[1]


def find_ends(table: Table) -> Pair:
    named = named_ends(table.names)
    if not table.rows:
        return next(iter(named), (0, 1))
    if table.width < 2:
        raise Unclear("the table has one column, and an edge needs two vertices", {})
    wanted = {*range(min(table.width, _MOST_COLUMNS)), *(k for pair in named for k in pair)}
    columns = {k: Column(table, k) for k in sorted(wanted)}
    usable = [k for k, column in columns.items() if not column.fault]
    faults = [k for k in (0, 1) if columns[k].fault]
    # These faults show that the lines were split in the wrong places.
    broken = [
        k for k in faults if re.search("brackets|whole|separator", columns[k].fault) and not named
    ]
    spoilt = [k for pair in named if named[pair] == CLEAR for k in pair if columns[k].fault]
    if len(usable) < 2 or broken or spoilt:
        k = (broken or spoilt or faults)[0]
        cause = f"column {table.title(k)} {columns[k].fault}"
        if broken:
            raise Unclear(f"{cause}; save plain columns, or name their --delimiter", {})
        raise Unclear(cause, _flags(table, [(0, 1)]))

    first = usable[0], usable[1]
    points = _points(table, columns, usable, named)
    best, *others = sorted(points, key=lambda pair: -points[pair])
    has_support = best in named or _share_words(columns[best[0]], columns[best[1]], table)

    def needed_lead(rival: Pair) -> int:
        """Names, and the first place, are not overruled by a narrow margin."""
        return (
            2 if named.get(rival) == CLEAR or (rival == first and named.get(best) != CLEAR) else 1
        )

    rivals = [pair for pair in others if points[best] - points[pair] < needed_lead(pair)]
    if best != first and not has_support:
        rivals = sorted({*rivals, first})
    if named.get(best) != CLEAR:  # a third column of the same vertices
        rivals += [
            pair
            for pair in others
            if set(pair) & set(best) and _share_words(columns[pair[0]], columns[pair[1]], table)
        ]
    if rivals:
        readings = _flags(table, sorted({best, *rivals})[:4])
        raise Unclear("more than one pair of columns could hold the vertices", readings)
    if objection := _objection(table, columns, best, has_support):
        raise Unclear(objection, _flags(table, [best]))
    return best


def _points(
    table: Table, columns: dict[int, Column], usable: list[int], named: dict[Pair, int]
) -> dict[Pair, int]:
    first = usable[0], usable[1]
    pairs = {(i, j): (columns[i], columns[j]) for i, j in combinations(usable, 2)}
    overlaps = {pair: _overlap(*both, table) for pair, both in pairs.items()}
    points = {first: _FIRST + _SHARED_NUMBERS * (overlaps[first] > max(overlaps.values()) / 2)}
    for pair, (one, other) in pairs.items():
        if pair != first and _describes(pairs[first], (one, other)):
            continue
        varied = min(len(one.labels), len(other.labels)) >= 8 and len(columns[first[0]].labels) > 1
        if _share_words(one, other, table):
            points[pair] = points.get(pair, 0) + _SHARED_WORDS
        elif pair != first and varied and overlaps[pair] >= 0.5:
            points[pair] = _SHARED_NUMBERS
    # What remains if the doubtful columns are passed over, as in "user likes film" or "id u v".
    plain = [k for k in usable if not columns[k].doubt and len(columns[k].labels) > 1][:2]
    both_serial = all(columns[k].is_serial for k in first)  # a path
    if len(plain) == 2 and len({bool(columns[k].numbers) for k in plain}) == 1 and not both_serial:
        points.setdefault((plain[0], plain[1]), 0)
    for pair, weight in named.items():
        if set(pair) <= set(usable):
            points[pair] = points.pop((min(pair), max(pair)), 0) + weight
    for pair in points:
        if not (both_serial and set(pair) == set(first)):
            points[pair] += _DOUBT * sum(bool(columns[k].doubt) for k in pair)
    return points


def _share_words(one: Column, other: Column, table: Table) -> bool:
    if one.numbers or other.numbers:
        return False
    shared, fewest = len(one.labels & other.labels), min(len(one.labels), len(other.labels))
    return shared > (2 if len(table.rows) < table.n_rows and fewest > 1000 else 0.2 * fewest)


def _overlap(one: Column, other: Column, table: Table) -> float:
    """Of two columns of numbers, from 0 to 1. A thin sample can only show their ranges."""
    if not (one.numbers and other.numbers):
        return 0.0
    if len(table.rows) == table.n_rows:
        return len(one.numbers & other.numbers) / len(one.numbers | other.numbers)
    lows, highs = (sorted(map(end, (one.numbers, other.numbers))) for end in (min, max))
    return max(highs[0] - lows[1], 0) / max(highs[1] - lows[0], 1)


def _describes(ends: tuple[Column, Column], extra: tuple[Column, Column]) -> bool:
    """Whether `extra` gives each vertex of `ends` one value, such as its name or its country."""
    vertices, values = ends[0].cells + ends[1].cells, extra[0].cells + extra[1].cells
    return len(set(zip(vertices, values, strict=True))) == len(set(vertices)) < 0.75 * len(vertices)


def _objection(table: Table, columns: dict[int, Column], pair: Pair, has_support: bool) -> str:
    """Why even the best pair does not look like edges."""
    one, other = columns[pair[0]], columns[pair[1]]
    edges = list(zip(one.cells, other.cells, strict=True))
    mostly_loops = len(edges) > 3 and 2 * sum(u == v for u, v in edges) >= len(edges)
    if mostly_loops and pair not in named_ends(table.names):
        return "half of the rows or more would join a vertex to itself"
    if _hold_lists(one, other):
        return "the cells seem to hold lists of vertices"
    if _lists_every_pair(edges, table.n_rows):
        for k in sorted(columns.keys() - set(pair)):
            if 0 < sum(cell.lower() in _ZEROS for cell in columns[k].cells) < len(edges):
                return f"every pair is listed, and a 0 in column {table.title(k)} may mean no edge"
    if has_support or one.numbers & other.numbers:
        return ""
    for k, partner in (pair, pair[::-1]):
        if not _may_be_one_side(columns[k], columns[partner], k == 0 and table.width > 2):
            return f"column {table.title(k)} {columns[k].doubt}, and shares no label with the other"
    return ""


def _hold_lists(one: Column, other: Column) -> bool:
    """As in "a<tab>b,c", or in "a: b, c" split at its comma."""
    after = sum(len(_listed(cell) & one.labels) > 1 for cell in other.labels - one.labels)
    before = sum(": " in cell and bool(_listed(cell) & other.labels) for cell in one.labels)
    return 4 * after > len(other.labels) or 2 * before > len(one.labels)


def _lists_every_pair(edges: list[tuple[str, str]], n_rows: int) -> bool:
    """As a matrix does that was melted into rows."""
    n = len({vertex for edge in edges for vertex in edge})
    pairs = n * (n - 1) / 2
    each_once = len(set(edges)) == len(edges)
    complete = len(set(map(frozenset, edges))) >= min(pairs, len(edges) / 2)
    return n > 3 and pairs <= n_rows <= n * n and each_once and complete


def _may_be_one_side(column: Column, partner: Column, leads_wide_table: bool) -> bool:
    """Two-sided data may have few films, ids that look like years, or one row for each user."""
    if column.doubt == TIMES:
        return bool(partner.numbers)
    if column.doubt != SERIAL or not column.numbers:
        return column.doubt in ("", FEW_WORDS, SERIAL)
    numbers_names = not partner.numbers and len(partner.labels) == len(partner.cells)
    numbers_rows = leads_wide_table and len(partner.labels) > 1 and not partner.is_serial
    return not (numbers_names or numbers_rows)


def _listed(cell: str) -> set[str]:
    return set(re.split(r"[\s,;:|'\"\[\]{}]+", cell))


def _flags(table: Table, pairs: list[Pair]) -> dict[str, str]:
    return {
        f"--columns {i + 1},{j + 1}": f"edges between columns {table.title(i)} and {table.title(j)}"
        for i, j in pairs
    }
