"""Which two columns of an edge list hold the vertices?

A pair gets points for its names, for sharing labels and for standing first, and loses some for each
doubtful column. The best pair is taken only if it has no rival; otherwise each is offered.
"""

from collections.abc import Iterable
from itertools import combinations

from cavitycover.formats.layouts.columns import FAULTS_OF_SPLITTING, Column, ColumnPair
from cavitycover.formats.layouts.named_pairs import remaining_pairs
from cavitycover.formats.layouts.objections import objection_to_ends
from cavitycover.formats.refusals import AS_FIRST_COLUMNS, Reading, Refusal
from cavitycover.formats.table.names import named_ends
from cavitycover.formats.table.table import Pair, Table

_STRONG = 3  # points for clear names, or for shared words
_WEAK = 1  # for vague names, the first place, or shared numbers, which also coincide by chance
_DOUBT = -2
_CLEAR_LEAD = 2  # that it takes to beat clear names or the first place
_SIGNS_BESIDE_VAGUE_NAMES = 2  # shared labels, or doubts about the first columns
_MOST_COLUMNS = 40  # that are weighed, beside the named ones


def find_ends(table: Table) -> Pair:
    """Return the two columns that the evidence points to, in a table that has rows."""
    if table.n_columns < 2:
        raise table.doubt("the table has one column, and an edge needs two vertices")
    is_clear = named_ends(table.names)
    named_columns = [k for pair in is_clear for k in pair]
    weighed = [*table.index_columns, *range(min(table.n_columns, _MOST_COLUMNS)), *named_columns]
    columns = {k: Column(table, k) for k in dict.fromkeys(weighed)}
    _refuse_faults(table, columns)

    # Named columns go with their partners alone, and in the order of their names.
    usable = {k: column for k, column in columns.items() if not column.fault}
    all_named = [
        ColumnPair(usable[j], usable[k], is_named=True, is_clear=is_clear[j, k])
        for j, k in is_clear
        if j in usable and k in usable
    ]
    unnamed = [
        ColumnPair(usable[j], usable[k])
        for j, k in combinations(usable, 2)
        if j not in named_columns or k not in named_columns
    ]
    named = remaining_pairs(all_named)
    # A doubt leaves a pair of the other columns in the running, whatever the names say.
    others = [pair for pair in unnamed if set(pair.columns).isdisjoint(named_columns)]
    likeliest = sorted(others, key=lambda pair: (not pair.shares_words, pair.n_doubts))[:1]
    if len(named) > 1:
        raise _doubt_between(table, named + likeliest)
    best = _winner(table, named + unnamed, list(usable.values()))

    if objection := objection_to_ends(table, columns, best):
        overlapping = [pair for pair in unnamed if pair.overlap]
        overlapping.sort(key=lambda pair: -pair.overlap)
        offers = [best, *all_named, *likeliest, *overlapping]
        raise table.doubt(objection, *_readings_of(table, offers))
    return best.columns


def _refuse_faults(table: Table, columns: dict[int, Column]) -> None:
    """Refuse a table whose likeliest columns are ruled out."""
    named = named_ends(table.names)
    faulty_leaders = [k for k in (0, 1) if columns[k].fault]
    badly_split = [k for k in faulty_leaders if columns[k].fault in FAULTS_OF_SPLITTING]
    clear = next((pair for pair, is_clear in named.items() if is_clear), ())
    faulty = [k for k in clear if columns[k].fault]
    if not named:
        faulty += badly_split
    if sum(not column.fault for column in columns.values()) < 2:
        faulty += faulty_leaders
    if faulty:
        cause = f"column {table.title(faulty[0])} {columns[faulty[0]].fault}"
        raise table.doubt(cause, *([] if badly_split else [AS_FIRST_COLUMNS]))


def _winner(table: Table, pairs: list[ColumnPair], usable: list[Column]) -> ColumnPair:
    """Return the pair with most points. Refuse the table if it does not clearly beat the others."""
    if not pairs:
        raise table.doubt("no two columns are named as a pair", AS_FIRST_COLUMNS)
    first = next((pair for pair in pairs if {pair.one, pair.other} == set(usable[:2])), pairs[0])
    points = _points(pairs, first, usable)
    best, *others = sorted(points, key=lambda pair: -points[pair])

    def is_rival(pair: ColumnPair) -> bool:
        shares_a_column = not set(pair.columns).isdisjoint(best.columns)
        if shares_a_column and pair.is_named and not pair.n_doubts:
            return True
        if shares_a_column and pair.shares_words and not best.is_clear:
            return True  # a third column holds the same vertices
        has_first_place = pair is first and not best.is_clear
        if has_first_place and not _may_displace(best, first):
            return True
        lead_needed = _CLEAR_LEAD if has_first_place or pair.is_clear else _WEAK
        return points[best] - points[pair] < lead_needed

    if rivals := list(filter(is_rival, others)):
        raise _doubt_between(table, [best, *rivals])
    return best


def _may_displace(later: ColumnPair, first: ColumnPair) -> bool:
    """Return whether a pair with no clear names has enough evidence to beat the first columns."""
    if not later.is_named:
        return later.shares_words
    if not set(later.columns).isdisjoint(first.columns):
        return True  # as in id, u, v
    # Values have vague names too, as in user, film, price1, price2.
    is_borne_out = later.shares_words or later.shares_numbers
    return first.n_doubts + is_borne_out >= _SIGNS_BESIDE_VAGUE_NAMES


def _points(
    pairs: list[ColumnPair], first: ColumnPair, usable: list[Column]
) -> dict[ColumnPair, int]:
    """Return the points of each pair that has anything to be said for it."""
    points = {pair: _STRONG if pair.is_clear else _WEAK for pair in pairs if pair.is_named}
    has_most_overlap = 2 * first.overlap > max(pair.overlap for pair in pairs)
    points[first] = points.get(first, 0) + _WEAK + _WEAK * has_most_overlap

    is_star = len(first.one.labels) <= 1
    for pair in pairs:
        is_later = pair is not first
        shares_labels = pair.shares_words or (pair.shares_numbers and is_later and not is_star)
        if shares_labels and not (is_later and first.has_repeats and pair.describes(first)):
            points[pair] = points.get(pair, 0) + (_STRONG if pair.shares_words else _WEAK)

    if first.one.is_serial and first.other.is_serial:  # a path 1-2, 2-3, ..., and so in no doubt
        return {
            pair: n + _DOUBT * pair.n_doubts * (pair is not first) for pair, n in points.items()
        }
    plain = [column for column in usable if not column.doubt and len(column.labels) > 1]
    for pair in pairs:  # as in "user likes film"
        are_of_one_kind = bool(pair.one.numbers) == bool(pair.other.numbers)
        if [pair.one, pair.other] == plain[:2] and are_of_one_kind:
            points.setdefault(pair, 0)
    return {pair: n + _DOUBT * pair.n_doubts for pair, n in points.items()}


def _doubt_between(table: Table, pairs: list[ColumnPair]) -> Refusal:
    readings = _readings_of(table, sorted(pairs, key=lambda pair: pair.columns))
    return table.doubt("more than one pair of columns could hold the vertices", *readings)


def _readings_of(table: Table, pairs: Iterable[ColumnPair]) -> list[Reading]:
    return [
        Reading(
            f"edges between columns {table.title(j)} and {table.title(k)}",
            columns=f"{j + 1},{k + 1}",
        )
        for j, k in (pair.columns for pair in pairs)
    ]
