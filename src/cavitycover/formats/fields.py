"""Split text into records and fields, and read the fields as numbers or labels."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.formats.interning import intern
from cavitycover.formats.text import Text
from cavitycover.graphs.evidence.cells import Table, Unclear, number, sample_places
from cavitycover.graphs.graph import MAX_EDGES, MAX_VERTICES
from cavitycover.graphs.labels import respelt

BLANKS = 0  # as a delimiter: any run of spaces and tabs
NOT_A_NUMBER, HUGE = -1, 10**18
_NEWLINE, _QUOTE, _SPACE, _TAB, _ZERO = b'\n" \t0'
_HASH, _PERCENT, _SLASH = b"#%/"


class Fields(NamedTuple):
    """Record r has the fields first[r] to first[r] + count[r] - 1. A blank line has none."""

    text: Text
    codes: np.ndarray  # the text's bytes
    start: np.ndarray
    stop: np.ndarray
    first: np.ndarray
    count: np.ndarray  # type: ignore[assignment]  # hides tuple.count

    def select(self, records: np.ndarray | slice) -> "Fields":
        return self._replace(first=self.first[records], count=self.count[records])

    def filled(self) -> "Fields":
        return self.select(self.count > 0)

    def initials(self) -> np.ndarray:
        """The first byte of each record, or a newline for a blank one."""
        return np.where(self.count > 0, self.codes[self.start[self.first]], _NEWLINE)

    def word(self, field: int) -> str:
        written = self.text.data[self.start[field] : self.stop[field]].decode()
        return written.replace('""', '"') if self.is_quoted(field) else written

    def is_quoted(self, field: int) -> bool:
        return self.start[field] > 0 and self.codes[self.start[field] - 1] == _QUOTE

    def words(self, record: int) -> list[str]:
        first = int(self.first[record])
        return [self.word(field) for field in range(first, first + self.count[record])]

    def numbers(self, fields: np.ndarray, canonical: bool = False) -> np.ndarray:
        """Whole numbers up to HUGE, or NOT_A_NUMBER. `canonical` ones have no leading zero."""
        return _numbers(self.codes, self.start[fields], self.stop[fields], canonical)

    def values(self, fields: np.ndarray) -> np.ndarray:
        """For matrices: 0 for a zero or a blank, 1 for a one, 2 for other numbers, and else -1."""
        numbers, firsts = self.distinct(fields)
        words = [self.word(field).lower() for field in firsts.tolist()]
        meant = [{"": 0, "false": 0, "true": 1}.get(word, number(word)) for word in words]
        kinds = [-1 if value is None else int(value) if value in (0, 1) else 2 for value in meant]
        return np.array(kinds, np.int8)[numbers]

    def are_zeros(self, fields: np.ndarray) -> np.ndarray:
        """For fields that must be numbers. Most show at a glance that they are not zero."""
        zeros, initials = np.zeros(len(fields), bool), self.codes[self.start[fields]]
        unsure = (initials < ord("1")) | (initials > ord("9"))
        unsure[unsure] = ~_has_nonzero_mantissa(
            self.codes, self.start[fields[unsure]], self.stop[fields[unsure]]
        )
        values = self.values(fields[unsure])
        for field in fields[unsure][values < 0][:1]:
            raise self.field_error(
                field, f"the matrix holds {self.word(field)[:40]!r}, which is not a number"
            )
        zeros[unsure] = values == 0
        return zeros

    def cells(self) -> tuple[np.ndarray, np.ndarray]:
        """Every field, and its record."""
        owner = np.repeat(np.arange(len(self.count)), self.count)
        before = np.cumsum(self.count) - self.count
        return np.arange(len(owner)) + (self.first - before)[owner], owner

    def without_first_column(self) -> "Fields":
        return self._replace(first=self.first + 1, count=self.count - 1)

    def table(self, names: list[str]) -> Table:
        """A sample to weigh, less NetworkX's {attributes} and the remarks that end lines."""
        places, rows = sample_places(len(self.count)), []
        for record in places:
            words = self.words(record)
            extra = (
                k
                for k, word in enumerate(words)
                if k > 1 and (word[:1] == "{" or word in ("#", "%", "//"))
            )
            rows.append(words[: next(extra, None)])
        return Table(rows, places, len(self.count), names)

    @contextmanager
    def explained(self) -> Iterator[None]:
        """Show the first record with what is unclear about the table."""
        try:
            yield
        except Unclear as doubt:
            place = int(self.start[self.first[0]])
            line = self.text.data[self.text.data.rfind(b"\n", 0, place) + 1 :][:80].partition(
                b"\n"
            )[0]
            raise self.text.error(place, f"{line.decode(errors='ignore')!r}: {doubt}") from None

    def labels(
        self, fields: np.ndarray, notes: list[str]
    ) -> tuple[np.ndarray, Sequence[Hashable] | np.ndarray]:
        """A vertex for each field, and a label for each vertex: all integers, or all text."""
        values = self.numbers(fields[:100], canonical=True)
        if len(values) and values.min() >= 0:
            values = self.numbers(fields, canonical=True)
        if len(values) and values.min() >= 0:
            if values.max() > 2 * len(values):
                labels, vertices = np.unique(values, return_inverse=True)
                return vertices, labels
            used = np.zeros(values.max() + 1, bool)
            used[values] = True
            return (np.cumsum(used, dtype=np.uint32) - 1)[values], np.flatnonzero(used)
        vertices, firsts = self.distinct(fields)
        if b'""' in self.text.data:  # one label can then be written in two ways
            names: dict[str, int] = {}
            merged = [names.setdefault(self.word(field), len(names)) for field in firsts]
            vertices, spelt = np.array(merged)[vertices], list(names)
        else:
            spans = zip(self.start[firsts].tolist(), self.stop[firsts].tolist(), strict=True)
            spelt = [self.text.data[start:stop].decode() for start, stop in spans]
        if b"\xa0" in self.text.data:
            self._refuse_joined(spelt)
        meant, named = respelt(spelt, notes)
        return vertices if len(named) == len(spelt) else meant[vertices], named

    def _refuse_joined(self, labels: list[str]) -> None:
        known = set(labels)
        for label in labels:
            if "\xa0" in label and len(known.intersection(label.split())) > 1:
                place = self.text.data.find(label.encode())
                raise self.text.error(place, f"a no-break space joins the vertices {label!r:.60}")

    def distinct(self, fields: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Number the texts by first appearance. Returns each field's number, and those firsts."""
        numbers, firsts = intern(self.codes, self.start[fields], self.stop[fields])
        return numbers, fields[firsts]

    def error(self, record: int, cause: str) -> InputError:
        return self.field_error(self.first[record], cause)

    def field_error(self, field: int, cause: str) -> InputError:
        return self.text.error(int(self.start[field]), cause)

    def vertex_ids(self, fields: np.ndarray, n: int) -> np.ndarray:
        """Fields that must count from 1 to n, as vertices from 0."""
        ids = self.numbers(fields)
        for bad in np.flatnonzero((ids < 1) | (ids > n))[:1]:
            word = self.word(fields[bad])[:40]
            cause = f"vertex {word} is outside the header's range, 1 to {n}"
            raise self.field_error(
                fields[bad], cause if ids[bad] >= 0 else f"{word!r} is not a vertex number"
            )
        return (ids - 1).astype(np.uint32)

    def ends(self, columns: tuple[int, int] = (0, 1)) -> np.ndarray:
        """The fields of each record's two vertices, flattened."""
        for short in np.flatnonzero(self.count <= max(columns))[:1]:
            hint = "; the file may be cut off" * int(short == len(self.count) - 1)
            raise self.error(short, f"an edge needs two vertices{hint}")
        return (self.first[:, None] + np.array(columns, np.uint32)).ravel()

    def counts(self, record: int, words: list[str]) -> list[int]:
        """The vertex and edge counts that a header declares, checked before any allocation."""
        if len(words) < 2 or not all(word.isascii() and word.isdigit() for word in words):
            raise self.error(record, "the header needs the numbers of vertices and edges")
        for word, limit, what in zip(
            words, (MAX_VERTICES, MAX_EDGES), ("vertices", "edges"), strict=False
        ):
            if float(word) > limit:
                raise self.error(record, f"{word[:40]} {what} are more than the limit of {limit:,}")
        return [int(word) for word in words]

    def expect_edges(self, declared: int) -> None:
        found = len(self.count)
        if found < declared:
            raise self.text.error_at_end(
                f"the file is cut off: its header declares {declared:,} edges, but it has {found:,}"
            )
        if found > declared:
            self.text.notes.append(f"the header declares {declared:,} edges; {found:,} were read")


def split(text: Text, delimiter: int = BLANKS, quotes: bool = False) -> Fields:
    """Empty fields at the end of a record are dropped, and spaces around a field."""
    codes = np.frombuffer(text.data + b"\n", np.uint8)
    # Both are upper bounds; pages that are never written cost nothing.
    start, stop = (np.empty(len(codes) // (1 if delimiter else 2) + 2, np.uint32) for _ in "ab")
    first, count = (np.empty(text.data.count(b"\n") + 1, np.uint32) for _ in "ab")
    records, unclosed = _split(codes, delimiter, quotes, start, stop, first, count)
    if unclosed >= 0:
        raise text.error(unclosed, "a quote is never closed; the file may be cut off")
    return Fields(text, codes, start, stop, first[:records], count[:records].astype(np.int32))


@helper
def _is_blank(code: int, delimiter: int) -> bool:
    return code != delimiter and (code == _SPACE or (_TAB <= code < 13 and code != _NEWLINE))


@helper
def _ends_field(code: int, delimiter: int) -> bool:
    return code == _NEWLINE or (code == delimiter if delimiter else _is_blank(code, BLANKS))


@helper
def _closing_quote(codes: np.ndarray, place: int, delimiter: int) -> int:
    """Its place; 0 if text follows it, so that the quotes are part of a label; -1 if none."""
    place += 1
    while place < len(codes):
        if codes[place] == _QUOTE:
            if codes[place + 1] != _QUOTE:
                after = place + 1
                while delimiter and _is_blank(codes[after], delimiter):
                    after += 1
                return place if _ends_field(codes[after], delimiter) else 0
            place += 1
        place += 1
    return -1


@kernel
def _split(
    codes: np.ndarray,
    delimiter: int,
    quotes: bool,
    start: np.ndarray,
    stop: np.ndarray,
    first: np.ndarray,
    count: np.ndarray,
) -> tuple[int, int]:
    place = field = record = 0
    while place < len(codes):
        first[record], filled = field, field
        remark = codes[place] in (_HASH, _PERCENT, _SLASH) and codes[place + 1] == _SPACE
        while True:
            while _is_blank(codes[place], delimiter):
                place += 1
            begin, closing = place, 0
            if quotes and not remark and codes[place] == _QUOTE:
                closing = _closing_quote(codes, place, delimiter)
                if closing < 0:
                    return record, place
            place = max(place, closing)
            while not _ends_field(codes[place], delimiter):
                place += 1
            end = place
            while end > begin and _is_blank(codes[end - 1], delimiter):
                end -= 1
            start[field], stop[field] = (begin + 1, closing) if closing else (begin, end)
            field += 1
            if stop[field - 1] > start[field - 1]:
                filled = field
            place += 1
            if codes[place - 1] == _NEWLINE:
                break
        count[record], field = filled - first[record], filled
        record += 1
    start[field] = 0
    return record, -1


@kernel
def _numbers(codes: np.ndarray, start: np.ndarray, stop: np.ndarray, canonical: bool) -> np.ndarray:
    values = np.empty(len(start), np.int64)
    for field in range(len(start)):
        length = stop[field] - start[field]
        value = 0 if length > 0 else NOT_A_NUMBER
        for place in range(start[field], stop[field]):
            digit = signed(codes[place]) - _ZERO
            if not 0 <= digit <= 9:
                value = NOT_A_NUMBER
                break
            value = min(min(value, HUGE // 10) * 10 + digit, HUGE)
        if canonical and (value == HUGE or (length > 1 and codes[start[field]] == _ZERO)):
            value = NOT_A_NUMBER
        values[field] = value
    return values


@kernel
def _has_nonzero_mantissa(codes: np.ndarray, start: np.ndarray, stop: np.ndarray) -> np.ndarray:
    found = np.zeros(len(start), np.bool_)
    for field in range(len(start)):
        for place in range(start[field], stop[field]):
            if codes[place] > _ZERO:
                found[field] = codes[place] <= _ZERO + 9
                break
    return found
