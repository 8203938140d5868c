"""The histogram of a population's surveys, on BINS + 1 evenly spaced values of pi from 0 to 1.

A survey between two of those values is shared between them, which keeps its mean. Counting takes
as long as breeding, so it is done in integers, with one addition for each survey: the high bits of
a bin's word count its surveys, and the low bits add up how far into the bin they lie.
"""

import numpy as np

from cavitycover.compiled.jit import helper, kernel

BINS = 2**14

_OFFSET_BITS = 26  # so pi is rounded to a multiple of 2^-40, far below any population's noise
_SURVEYS_BITS = 18  # a tally holds up to 2^18 surveys, so that neither part of a word overflows
_BIN_WIDTH = 2**_OFFSET_BITS
_ONE_SURVEY = 2 ** (_OFFSET_BITS + _SURVEYS_BITS)
_CHUNK = 1024  # surveys that are rounded at once, by vector instructions


@kernel
def count_in(histogram: np.ndarray, members: np.ndarray) -> None:
    """Add the surveys pi = 1 - q to the histogram, for each q among the members."""
    tally = np.zeros(BINS + 1, np.int64)
    rounded = np.empty(_CHUNK, np.int64)
    for start in range(0, len(members), 2**_SURVEYS_BITS):
        part = members[start : start + 2**_SURVEYS_BITS]
        for first in range(0, len(part), _CHUNK):
            _add_to_tally(tally, part[first : first + _CHUNK], rounded)
        _move_tally(tally, histogram)


@helper
def _add_to_tally(tally: np.ndarray, members: np.ndarray, rounded: np.ndarray) -> None:
    for k in range(len(members)):
        rounded[k] = np.int64((1 - members[k]) * (BINS * _BIN_WIDTH) + 0.5)
    for k in range(len(members)):
        tally[np.uint64(rounded[k] >> _OFFSET_BITS)] += _ONE_SURVEY + rounded[k] % _BIN_WIDTH


@helper
def _move_tally(tally: np.ndarray, histogram: np.ndarray) -> None:
    """Share each bin's surveys between its two ends, and clear the tally."""
    for k in range(BINS):
        histogram[k + 1] += tally[k] % _ONE_SURVEY / _BIN_WIDTH
    for k in range(BINS + 1):
        histogram[k] += tally[k] // _ONE_SURVEY - tally[k] % _ONE_SURVEY / _BIN_WIDTH
        tally[k] = 0
