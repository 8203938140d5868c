"""Number the distinct texts among millions, without making a Python string of each."""

from itertools import count

import numpy as np

from cavitycover.compiled.jit import kernel, signed
from cavitycover.compiled.random import scramble


def intern(codes: np.ndarray, start: np.ndarray, stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A number for each text codes[start:stop], by first appearance, and those first appearances.

    Numbering by hash and checking afterwards lets the cache misses of each pass overlap.
    """
    capacity = 1 << (3 * len(start) // 2).bit_length()
    for salt in count(1):
        numbers, firsts = _number(_hashes(codes, start, stop, salt), np.zeros(capacity, np.int64))
        if _all_equal(codes, start, stop, start[firsts][numbers], (stop - start)[firsts][numbers]):
            break
    return numbers, firsts


@kernel
def _hashes(codes: np.ndarray, start: np.ndarray, stop: np.ndarray, salt: int) -> np.ndarray:
    hashes = np.empty(len(start), np.int64)
    for text in range(len(start)):
        digest = scramble(np.uint64(salt))
        for place in range(start[text], stop[text]):
            digest = scramble(digest + np.uint64(codes[place]))
        hashes[text] = signed(digest)
    return hashes


@kernel
def _number(hashes: np.ndarray, table: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """An entry holds a hash's upper half above its number plus one."""
    numbers, firsts, found = np.empty(len(hashes), np.uint32), np.empty(len(hashes), np.uint32), 0
    for text, digest in enumerate(hashes):
        slot = digest & (len(table) - 1)
        while table[slot] and table[slot] >> 32 != digest >> 32:
            slot = (slot + 1) & (len(table) - 1)
        if not table[slot]:
            firsts[found] = text
            found += 1
            table[slot] = digest >> 32 << 32 | found
        numbers[text] = (table[slot] & 0xFFFFFFFF) - 1
    return numbers, firsts[:found]


@kernel
def _all_equal(
    codes: np.ndarray, start: np.ndarray, stop: np.ndarray, other: np.ndarray, length: np.ndarray
) -> bool:
    same = True
    for text in range(len(start)):
        same &= stop[text] - start[text] == length[text]
        for k in range(signed(length[text]) * same):
            same &= codes[start[text] + k] == codes[other[text] + k]
    return same
