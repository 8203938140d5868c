"""Millions of texts in Arrow, with NumPy's arrays for indices and answers.

Arrow's own conversions import pandas, which takes longer than reading a small file. So arrays pass
between the two libraries as plain buffers.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

NOT_A_NUMBER = -1
HUGE = 10**18  # stands for this number and all larger ones
BLOCK_SIZE = 1 << 16  # texts to work on at once, so that copies are small and stay in the cache

_LONGEST_NUMBER = 18  # digits
_MOST_CELLS_FOR_INT32 = 1 << 30  # which leaves room for as many more


class Strings:
    """A flat array of texts."""

    def __init__(self, array: Any) -> None:
        self.array = array

    @classmethod
    def between(cls, data: bytes, bounds: np.ndarray) -> "Strings":
        """Return the stretches of a text from each of these places to the next."""
        buffers = pa.py_buffer(bounds.astype(np.int64, copy=False)), pa.py_buffer(data)
        return cls(pa.LargeStringArray.from_buffers(len(bounds) - 1, *buffers))

    @classmethod
    def of(cls, texts: Sequence[str]) -> "Strings":
        """Return Python's texts as an array."""
        encoded = [text.encode(errors="replace") for text in texts]
        return cls.between(b"".join(encoded), np.cumsum([0, *map(len, encoded)]))

    def __add__(self, other: "Strings") -> "Strings":
        return Strings(pa.concat_arrays([self.array, other.array]))

    def tolist(self) -> list[str]:
        """Return Python's texts."""
        return self.array.to_pylist()

    def take(self, indices: np.ndarray) -> "Strings":
        """Return the texts at these indices."""
        buffer = pa.py_buffer(np.ascontiguousarray(indices, np.int64))
        positions = pa.Array.from_buffers(pa.int64(), len(indices), [None, buffer])
        return Strings(self.array.take(positions))

    def split(self, delimiter: str) -> tuple["Strings", np.ndarray]:
        """Return the trimmed cells of these lines, and the bounds of each line's among them."""
        cells = []
        widths = [np.zeros(1, np.int32)]
        for start in range(0, len(self.array), BLOCK_SIZE):
            lines = self.array.slice(start, BLOCK_SIZE)
            if delimiter == " ":
                lists = pc.ascii_split_whitespace(pc.ascii_trim_whitespace(lines))
                cells.append(lists.values)
            else:
                lists = pc.split_pattern(lines, delimiter)
                cells.append(pc.ascii_trim_whitespace(lists.values))
            widths.append(_as_numpy(pc.list_value_length(lists), np.int32))
        joined = pa.concat_arrays(cells)
        cells.clear()
        pa.default_memory_pool().release_unused()  # so that NumPy can have the blocks' memory
        index_type = np.int32 if len(joined) < _MOST_CELLS_FOR_INT32 else np.int64
        return Strings(joined), np.cumsum(np.concatenate(widths), dtype=index_type)

    def split_as_csv(self, delimiter: str, width: int) -> "Strings":
        """Return the cells, without their quotes, of these rows of one width."""
        names = [str(k) for k in range(width)]
        content = pa.py_buffer(self._codes()[: self._bounds()[-1]])
        columns = csv.read_csv(
            content,
            csv.ReadOptions(use_threads=False, column_names=names),
            csv.ParseOptions(delimiter=delimiter, newlines_in_values=True),
            csv.ConvertOptions(column_types=dict.fromkeys(names, pa.large_string())),
        ).columns
        by_column = Strings(pa.concat_arrays([part for each in columns for part in each.chunks]))
        return by_column.take(np.arange(width * len(self.array)).reshape(width, -1).T.ravel())

    def unquoted(self, where: np.ndarray) -> "Strings":
        """Return the texts, some of them without the quotes at their ends."""
        bits = pa.py_buffer(np.packbits(where, bitorder="little"))
        mask = pa.Array.from_buffers(pa.bool_(), len(where), [None, bits])
        return Strings(pc.if_else(mask, pc.ascii_trim(self.array, '"'), self.array))

    @cached_property
    def lengths(self) -> np.ndarray:
        """The number of bytes in each text."""
        bounds = self._bounds()
        return np.subtract(bounds[1:], bounds[:-1], dtype=np.uint32, casting="unsafe")

    @cached_property
    def initials(self) -> np.ndarray:
        """The first byte of each text, or 0 for an empty one."""
        is_filled = self.lengths > 0
        if not is_filled.any():
            return np.zeros(len(is_filled), np.uint8)
        return self._codes().take(self._bounds()[:-1], mode="clip") * is_filled

    def count(self, part: str) -> np.ndarray:
        """Return how often each text holds this part."""
        return _as_numpy(pc.count_substring(self.array, part), np.int64)

    def end_with(self, part: str) -> np.ndarray:
        """Return whether each text ends in this part."""
        return _as_mask(pc.ends_with(self.array, part))

    def match(self, pattern: str) -> np.ndarray:
        """Return whether each text starts with this regular expression."""
        return _as_mask(pc.match_substring_regex(self.array, f"^(?:{pattern})"))

    def are_among(self, texts: Sequence[str]) -> np.ndarray:
        """Return whether each text is one of these."""
        return _as_mask(pc.is_in(self.array, Strings.of(texts).array))

    def whole_numbers(self) -> np.ndarray:
        """Return each text as a whole number up to HUGE, or as NOT_A_NUMBER."""
        is_whole = _as_mask(pc.ascii_is_decimal(self.array))
        fits = is_whole & (self.lengths <= _LONGEST_NUMBER)
        if fits.all():
            return _as_numpy(self.array.cast(pa.int64()), np.int64)
        numbers = np.where(is_whole, HUGE, NOT_A_NUMBER)
        numbers[fits] = self.take(np.flatnonzero(fits)).whole_numbers()
        return numbers

    def distinct(self) -> tuple[np.ndarray, "Strings"]:
        """Number the texts as they first appear. Return those numbers, and the distinct texts."""
        encoded = self.array.dictionary_encode()
        return _as_numpy(encoded.indices, np.int32), Strings(encoded.dictionary)

    def distinct_at(self, indices: np.ndarray) -> tuple[np.ndarray, "Strings"]:
        """Return `take(indices).distinct()`, in about half the time if there are millions.

        Equal texts have equal checksums, so the texts of each checksum can be numbered on their
        own. Arrow's hash table then stays within the cache.
        """
        if len(indices) <= BLOCK_SIZE:
            return self.take(indices).distinct()
        checksums = self._checksums()[indices]
        order = np.argsort(checksums, kind="stable")
        numbers = np.empty(len(indices), np.int32)
        firsts = np.empty(0, np.int64)  # for each of those numbers, where it first appears
        for batch in np.split(order, np.flatnonzero(np.diff(checksums[order])) + 1):
            within, _ = self.take(indices[batch]).distinct()
            numbers[batch] = within + len(firsts)
            is_new = np.diff(np.maximum.accumulate(within), prepend=-1) > 0
            firsts = np.append(firsts, batch[is_new])
        firsts, rank = np.unique(firsts, return_inverse=True)
        return rank.astype(np.int32)[numbers], self.take(indices[firsts])

    def _checksums(self) -> np.ndarray:
        """Return the sum of each text's bytes, modulo 256."""
        bounds = self._bounds()
        starts = bounds[: np.searchsorted(bounds, bounds[-1])]  # not of the empty texts at the end
        sums = np.zeros(len(self.array), np.uint8)
        sums[: len(starts)] = np.add.reduceat(self._codes()[: bounds[-1]], starts, dtype=np.uint8)
        return sums * (self.lengths > 0)

    def _codes(self) -> np.ndarray:
        return np.frombuffer(self.array.buffers()[2] or b"", np.uint8)

    def _bounds(self) -> np.ndarray:
        return np.frombuffer(self.array.buffers()[1], np.int64, len(self.array) + 1)


def _as_numpy(array: Any, dtype: type) -> np.ndarray:
    return np.frombuffer(array.buffers()[1] or b"", dtype, len(array))


def _as_mask(array: Any) -> np.ndarray:
    return _as_numpy(array.cast(pa.uint8()), bool)
