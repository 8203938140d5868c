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

NOT_A_NUMBER = -1
HUGE = 10**18  # stands for this number and all larger ones

_LONGEST_NUMBER = 18  # digits
_MOST_IN_ONE_BATCH = 1_000_000  # texts to be numbered; with more, the hash table leaves the cache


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
        if delimiter == " ":
            lists = pc.ascii_split_whitespace(pc.ascii_trim_whitespace(self.array))
            cells = lists.values
        else:
            lists = pc.split_pattern(self.array, delimiter)
            cells = pc.ascii_trim_whitespace(lists.values)
        return Strings(cells), _as_numpy(lists.offsets, np.int32)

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

    def initials(self, indices: np.ndarray | slice = slice(None)) -> np.ndarray:
        """Return the first byte of the texts at these indices, or 0 for an empty one."""
        is_filled = self.lengths[indices] > 0
        if not is_filled.any():
            return np.zeros(len(is_filled), np.uint8)
        return self._codes().take(self._bounds()[:-1][indices], mode="clip") * is_filled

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
        if len(self.array) > _MOST_IN_ONE_BATCH and self.lengths.all():
            return self._distinct_in_batches()
        return _encoded(self.array)

    def _distinct_in_batches(self) -> tuple[np.ndarray, "Strings"]:
        """Do the same in half the time. Equal texts have equal checksums, and so share a batch."""
        starts = self._bounds()
        checksums = np.add.reduceat(self._codes()[: starts[-1]], starts[:-1], dtype=np.uint8)
        order = np.argsort(checksums, kind="stable")
        first_with_text = np.empty(len(order), np.uint32)
        for batch in np.split(order, np.cumsum(np.bincount(checksums))[:-1]):
            numbers, distinct = _encoded(self.take(batch).array)
            firsts = np.searchsorted(np.maximum.accumulate(numbers), np.arange(len(distinct.array)))
            first_with_text[batch] = batch[firsts][numbers]
        is_first = first_with_text == np.arange(len(order), dtype=np.uint32)
        ranks = np.cumsum(is_first, dtype=np.int32) - 1
        return ranks[first_with_text], self.take(np.flatnonzero(is_first))

    def _codes(self) -> np.ndarray:
        return np.frombuffer(self.array.buffers()[2], np.uint8)

    def _bounds(self) -> np.ndarray:
        return np.frombuffer(self.array.buffers()[1], np.int64, len(self.array) + 1)


def _encoded(array: Any) -> tuple[np.ndarray, Strings]:
    encoded = array.dictionary_encode()
    return _as_numpy(encoded.indices, np.int32), Strings(encoded.dictionary)


def _as_numpy(array: Any, dtype: type) -> np.ndarray:
    return np.frombuffer(array.buffers()[1] or b"", dtype, len(array))


def _as_mask(array: Any) -> np.ndarray:
    return _as_numpy(array.cast(pa.uint8()), bool)
