"""Splitting and numbering cells with Arrow, against plain Python."""

import csv
import io
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cavitycover.formats.source import Text
from cavitycover.formats.table import strings
from cavitycover.formats.table.splitting import split_table
from cavitycover.formats.table.strings import BLOCK_SIZE, Strings

WORDS = ["", "ab", "ba", "é", "007", *(f"v{k}" for k in range(5000))]


@pytest.mark.parametrize("last", ["", "ab"])
def test_batches_number_the_texts_as_they_first_appear(last, monkeypatch):
    monkeypatch.setattr(strings, "_MOST_FOR_ONE_TABLE", 0)
    texts = [*random.Random(0).choices(WORDS, k=2 * len(WORDS)), "ab", last]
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
    cells, widths = Strings.of([f" {delimiter} ".join(row) + "\n" for row in rows]).split(delimiter)
    assert cells.tolist() == [cell for row in rows for cell in row]
    assert widths.tolist() == list(map(len, rows))


CELLS = st.text('ab,;\t "\né', min_size=1, max_size=5).map("x{}".format).map(str.strip)


@pytest.mark.parametrize("limit", [0, 1000], ids=["64 bits", "32 bits"])
def test_rows_of_every_kind_keep_their_order_and_places(limit, monkeypatch):
    monkeypatch.setattr(strings, "_MOST_BYTES_FOR_INT32", limit)
    rows = {
        '"a, b",c': ["a, b", "c"],
        '"Al" Y, 5" disk': ['"Al" Y', '5" disk'],
        '"d", " e "': ["d", " e "],
        '"f",g,h': ["f", "g", "h"],
        '"Al" Y,"g"': ['"Al" Y', "g"],
        '"f,", "g""", h': ["f,", 'g"', "h"],
        '"Al, Y" Jr,i': ["Al, Y Jr", "i"],
        '"Al" Y,"h, i"': ['"Al" Y', "h, i"],
        "i,j": ["i", "j"],
        '"k""","l"': ['k"', "l"],
    }
    table = split_table(Text("a.csv", "\n".join(rows).encode()), ",")
    assert table.rows() == list(rows.values())
    assert list(map(table.source.line, table.places)) == list(rows)


@given(
    st.lists(st.lists(CELLS, min_size=2, max_size=3), min_size=1, max_size=8),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
)
def test_whatever_the_csv_module_writes_is_split_into_its_cells(rows, delimiter, quoting):
    saved = io.StringIO()
    csv.writer(saved, delimiter=delimiter, quoting=quoting, lineterminator="\n").writerows(rows)
    assert split_table(Text("a.csv", saved.getvalue().encode()), delimiter).rows() == rows
