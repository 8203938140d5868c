"""Which two columns of an edge list hold the vertices?

A pair gets points for its names, for sharing labels and for standing first, and loses some for each
doubtful column. The best pair is taken only if it has no rival; otherwise each is offered.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations

from cavitycover.formats.layouts.columns import FAULTS_OF_SPLITTING, Column
from cavitycover.formats.layouts.objections import objection_to_ends
from cavitycover.formats.refusals import Reading
from cavitycover.formats.table.names import named_ends
from cavitycover.formats.table.table import Pair, Table

_STRONG = 3  # points for clear names, or for shared words
_WEAK = 1  # for vague names, the first place, or shared numbers, which also coincide by chance
_DOUBT = -2
_CLEAR_LEAD = 2  # that it takes to beat clear names or the first place

# Numbers show a later pair only if each column has this many values, and they overlap this much.
_VARIED_NUMBERS = 8
_WIDE_OVERLAP = 0.5
# Columns describe the vertices only if those repeat: at most this part of the ends are distinct.
_REPEATING_VERTICES = 0.75
_MOST_COLUMNS = 40  # that are weighed, beside the named ones


def find_ends(table: Table) -> Pair:
    """Return the two columns that the evidence points to, in a table that has rows."""
    if table.n_columns < 2:
        raise table.doubt("the table has one column, and an edge needs two vertices")
    contest = _Contest(table)
    best, rivals = contest.best_and_rivals()
    if rivals:
        cause = "more than one pair of columns could hold the vertices"
        raise table.doubt(cause, *readings_of(table, sorted({best, *rivals})))
    has_support = best in contest.named or contest.share_words(best)
    if objection := objection_to_ends(table, contest.columns, best, has_support):
        others = sorted(filter(contest.overlap, contest.pairs), key=contest.overlap, reverse=True)
        raise table.doubt(objection, *readings_of(table, [best, *contest.named, *others]))
    return best


def readings_of(table: Table, pairs: Iterable[Pair]) -> list[Reading]:
    """Return the readings that take each of these pairs for the ends."""
    return [
        Reading(
            f"edges between columns {table.title(j)} and {table.title(k)}",
            columns=f"{j + 1},{k + 1}",
        )
        for j, k in pairs
    ]


class _Contest:
    """The pairs of one table's columns, and the evidence for each."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._is_clear = named_ends(table.names)
        self._named_columns = [k for pair in self._is_clear for k in pair]
        weighed = [
            *table.index_columns,
            *range(min(table.n_columns, _MOST_COLUMNS)),
            *self._named_columns,
        ]
        self.columns = {k: Column(table, k) for k in dict.fromkeys(weighed)}
        self._usable = [k for k, column in self.columns.items() if not column.fault]
        self._refuse_faults()

        # Beside other named pairs, one that only ever joins a label to itself holds no edges.
        named = [pair for pair in self._is_clear if set(pair) <= set(self._usable)]
        self.named = [
            pair for pair in named if self._cells(pair[:1]) != self._cells(pair[1:])
        ] or named
        # Named columns go with their partners alone, and in the order of their names.
        unnamed = (
            pair
            for pair in combinations(self._usable, 2)
            if not set(pair) <= set(self._named_columns)
        )
        self.pairs = [*self.named, *unnamed]
        leaders = set(self._usable[:2])
        self._first = next((pair for pair in self.pairs if set(pair) == leaders), self.pairs[0])

    def best_and_rivals(self) -> tuple[Pair, list[Pair]]:
        """Return the pair with most points, and those that it does not clearly beat."""
        points = self._points()
        best, *others = sorted(points, key=lambda pair: -points[pair])
        is_clear = self._is_clear.get(best, False)

        def is_rival(pair: Pair) -> bool:
            shares_a_column = not set(pair).isdisjoint(best)
            if pair in self.named and best in self.named and self._describes(pair, best):
                return False  # it gives the same graph, or a quotient of it
            if pair in self.named and not self._n_doubts(pair):
                if shares_a_column or (best in self.named and self._is_second_graph(pair, best)):
                    return True
            if shares_a_column and not is_clear and self.share_words(pair):
                return True  # a third column holds the same vertices
            is_first = pair == self._first and not is_clear
            if is_first and best not in self.named and not self.share_words(best):
                return True
            return points[best] - points[pair] < (
                _CLEAR_LEAD if is_first or self._is_clear.get(pair) else 1
            )

        return best, list(filter(is_rival, others))

    def _points(self) -> dict[Pair, int]:
        """Return the points of each pair that has anything to be said for it."""
        first = self._first
        points = {pair: _STRONG if self._is_clear[pair] else _WEAK for pair in self.named}
        has_most_overlap = 2 * self.overlap(first) > max(map(self.overlap, self.pairs))
        points[first] = points.get(first, 0) + _WEAK + _WEAK * has_most_overlap

        ends = self._cells(first)
        do_repeat = len(set(ends)) < _REPEATING_VERTICES * len(ends)
        is_star = len(self.columns[first[0]].labels) <= 1
        for pair in self.pairs:
            is_later = pair != first
            if self.share_words(pair) or (is_later and not is_star and self._share_numbers(pair)):
                if not (is_later and do_repeat and self._describes(pair, first)):
                    points[pair] = points.get(pair, 0) + (
                        _STRONG if self.share_words(pair) else _WEAK
                    )

        is_path = all(self.columns[k].is_serial for k in first)  # 1-2, 2-3, ..., and so in no doubt
        plain = [
            k for k in self._usable if not self.columns[k].doubt and len(self.columns[k].labels) > 1
        ]
        if not is_path and tuple(plain[:2]) in self.pairs:  # as in "user likes film"
            if bool(self.columns[plain[0]].numbers) == bool(self.columns[plain[1]].numbers):
                points.setdefault((plain[0], plain[1]), 0)
        for pair in points.keys() - ({first} if is_path else set()):
            points[pair] += _DOUBT * self._n_doubts(pair)
        return points

    def _is_second_graph(self, pair: Pair, best: Pair) -> bool:
        """Return whether another named pair could hold the edges, as people's do beside families'."""
        one, other = (self.columns[k].labels for k in pair)
        is_finer = self._describes(best, pair)
        if self._is_clear[best] and not self._is_clear[pair]:
            return is_finer and not one.isdisjoint(other)
        return (
            is_finer or self._is_clear[pair] or self.share_words(pair) or self._share_numbers(pair)
        )

    def _refuse_faults(self) -> None:
        """Refuse a table whose likeliest columns are ruled out."""
        faulty_leaders = [k for k in (0, 1) if self.columns[k].fault]
        badly_split = [k for k in faulty_leaders if self.columns[k].fault in FAULTS_OF_SPLITTING]
        clear = next((pair for pair, is_clear in self._is_clear.items() if is_clear), ())
        faulty = [k for k in clear if self.columns[k].fault]
        faulty += badly_split if not self._is_clear else []
        faulty += faulty_leaders if len(self._usable) < 2 else []
        if faulty:
            cause = f"column {self._table.title(faulty[0])} {self.columns[faulty[0]].fault}"
            raise self._table.doubt(
                cause, *readings_of(self._table, [] if badly_split else [(0, 1)])
            )

    def _n_doubts(self, pair: Pair) -> int:
        return sum(bool(self.columns[k].doubt) for k in pair)

    def _cells(self, columns: Sequence[int]) -> list[str]:
        return [cell for k in columns for cell in self.columns[k].cells]

    def _describes(self, pair: Pair, ends: Pair) -> bool:
        """Return whether a pair gives each of those ends one value, such as its country."""
        vertices = self._cells(ends)
        return len(set(zip(vertices, self._cells(pair), strict=True))) == len(set(vertices))

    def share_words(self, pair: Pair) -> bool:
        return self.columns[pair[0]].shares_words_with(self.columns[pair[1]])

    def overlap(self, pair: Pair) -> float:
        return self.columns[pair[0]].overlap_with(self.columns[pair[1]])

    def _share_numbers(self, pair: Pair) -> bool:
        are_varied = all(len(self.columns[k].labels) >= _VARIED_NUMBERS for k in pair)
        return are_varied and self.overlap(pair) >= _WIDE_OVERLAP
