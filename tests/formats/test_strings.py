"""Arrow's texts, when there are enough for several blocks, against plain Python."""

import random

import numpy as np
import pytest

from cavitycover.formats.table.strings import BLOCK_SIZE, Strings

WORDS = ["", "ab", "ba", "é", "007", *(f"v{k}" for k in range(5000))]


@pytest.mark.parametrize("last", ["", "ab"])
def test_batches_number_the_texts_as_they_first_appear(last):
    texts = [*random.Random(0).choices(WORDS, k=2 * BLOCK_SIZE), "ab", last]
    indices = np.random.default_rng(0).permutation(len(texts))
    number_of = {}
    wanted = [number_of.setdefault(texts[k], len(number_of)) for k in indices]

    numbers, distinct = Strings.of(texts).distinct_at(indices)
    assert numbers.tolist() == wanted
    assert distinct.tolist() == list(number_of)


@pytest.mark.parametrize("delimiter", [" ", ","])
def test_blocks_of_lines_are_split_like_single_lines(delimiter):
    chance = random.Random(0)
    rows = [chance.choices(WORDS[1:], k=chance.randint(1, 3)) for _ in range(BLOCK_SIZE + 9)]
    cells, bounds = Strings.of([f" {delimiter} ".join(row) + "\n" for row in rows]).split(delimiter)
    assert cells.tolist() == [cell for row in rows for cell in row]
    assert np.diff(bounds).tolist() == list(map(len, rows))
