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
_MOST_FOR_ONE_TABLE = 3_000_000  # texts; with fewer, batches gain nothing
_N_BATCHES = 16  # with more, gathering each batch costs what the cache saves
_MOST_BYTES_FOR_INT32 = 1 << 30  # up to here, offsets take half the memory


class Strings:
    """A flat array of texts."""

    def __init__(self, array: Any) -> None:
        self.array = array

    @classmethod
    def between(cls, data: bytes, bounds: np.ndarray) -> "Strings":
        """Return the stretches of a text from each of these places to the next."""
        is_small = len(data) <= _MOST_BYTES_FOR_INT32
        kind = pa.StringArray if is_small else pa.LargeStringArray
        offsets = bounds.astype(np.int32 if is_small else np.int64, copy=False)
        return cls(kind.from_buffers(len(bounds) - 1, pa.py_buffer(offsets), pa.py_buffer(data)))

    @classmethod
    def of(cls, texts: Sequence[str]) -> "Strings":
        """Return Python's texts as an array."""
        encoded = [text.encode(errors="replace") for text in texts]
        return cls.between(b"".join(encoded), np.cumsum([0, *map(len, encoded)]))

    @classmethod
    def joined(cls, parts: Sequence["Strings"]) -> "Strings":
        """Return the texts of all the parts, in the last one's type."""
        return cls(pa.concat_arrays([part.array.cast(parts[-1].array.type) for part in parts]))

    def __len__(self) -> int:
        return len(self.array)

    @property
    def index_type(self) -> type:
        """The integers that can count these texts and their bytes."""
        return np.int32 if self.array.type == pa.string() else np.int64

    def tolist(self) -> list[str]:
        """Return Python's texts."""
        return self.array.to_pylist()

    def take(self, indices: np.ndarray) -> "Strings":
        """Return the texts at these indices."""
        buffer = pa.py_buffer(np.ascontiguousarray(indices, np.int64))
        positions = pa.Array.from_buffers(pa.int64(), len(indices), [None, buffer])
        return Strings(self.array.take(positions))

    def split(self, delimiter: str) -> tuple["Strings", np.ndarray]:
        """Return the trimmed cells of these lines, and the number of them in each."""
        cells = []
        widths = []
        for start in range(0, len(self) + 1, BLOCK_SIZE):  # one block even with no lines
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
        return Strings(joined), np.concatenate(widths)

    def split_as_csv(self, delimiter: str, width: int) -> tuple["Strings", np.ndarray]:
        """Return the unquoted cells of the rows that have this width, and which rows those are."""
        fits = np.ones(len(self), bool)

        def skip(row: csv.InvalidRow) -> str:
            fits[row.number - 1] = False
            return "skip"

        names = [str(k) for k in range(width)]
        columns = csv.read_csv(
            pa.py_buffer(self._codes()),
            csv.ReadOptions(use_threads=False, column_names=names),
            csv.ParseOptions(
                delimiter=delimiter, newlines_in_values=True, invalid_row_handler=skip
            ),
            csv.ConvertOptions(column_types=dict.fromkeys(names, self.array.type)),
        ).columns
        by_column = Strings(pa.concat_arrays([part for each in columns for part in each.chunks]))
        return by_column.take(np.arange(len(by_column)).reshape(width, -1).T.ravel()), fits

    def unquoted(self) -> "Strings":
        """Return the texts without their quotes, if those stand at both ends and nowhere else."""
        is_quoted = pc.match_substring_regex(self.array, '^"[^"]*"$')
        return Strings(pc.if_else(is_quoted, pc.ascii_trim(self.array, '"'), self.array))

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

    def count(self, character: str) -> np.ndarray:
        """Return how often each text holds this character of ASCII."""
        places = np.flatnonzero(self._codes() == ord(character))
        return np.diff(np.searchsorted(places, self._bounds()))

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
        """Return `take(indices).distinct()`, in about half the time if there are many millions.

        Equal texts have equal checksums, so batches of different checksums can be numbered on
        their own. Arrow's hash table then stays within the cache.
        """
        if len(indices) <= _MOST_FOR_ONE_TABLE:
            return self.take(indices).distinct()
        batch_of = self._checksums()[indices] % _N_BATCHES
        numbers = np.empty(len(indices), np.int32)
        firsts = np.empty(0, np.int64)  # for each of those numbers, where it first appears
        for k in range(_N_BATCHES):
            batch = np.flatnonzero(batch_of == k)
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
        sums = np.zeros(len(self), np.uint8)
        sums[: len(starts)] = np.add.reduceat(self._codes(), starts, dtype=np.uint8)
        return sums * (self.lengths > 0)

    def _codes(self) -> np.ndarray:
        return np.frombuffer(self.array.buffers()[2] or b"", np.uint8, self._bounds()[-1])

    def _bounds(self) -> np.ndarray:
        return np.frombuffer(self.array.buffers()[1], self.index_type, len(self) + 1)


def _as_numpy(array: Any, dtype: type) -> np.ndarray:
    return np.frombuffer(array.buffers()[1] or b"", dtype, len(array))


def _as_mask(array: Any) -> np.ndarray:
    return _as_numpy(array.cast(pa.uint8()), bool)
