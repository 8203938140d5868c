"""From bytes to text: compression, encodings, and files that hold no text."""

import bz2
import gzip
import lzma
import pickle
import tarfile
import zipfile
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cavitycover.base.errors import InputError
from cavitycover.formats.source import LATIN_1_NOTE, decoded
from tests.formats.reading import read, spelt_edges
from tests.formats.savers import written

EDGES = np.array([[0, 1], [1, 2]])
WESTERN_WORDS = st.lists(st.text("abcxyzABC0189éèüßñÅøœ€", min_size=1), min_size=2, max_size=12)
ANY_WORDS = st.lists(st.text("abc019éßжяλω東京한🌳", min_size=1), min_size=2, max_size=12)


def tar(stream):
    with tarfile.open(fileobj=stream, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("a.txt"))


def zipped(content):
    def write(stream):
        with zipfile.ZipFile(stream, "w") as archive:
            archive.writestr("a.txt", content)

    return written(write)


def rows_of(words):
    return "".join(f"{word},{following}\n" for word, following in pairwise(words))


@given(ANY_WORDS, st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]))
def test_unicode_is_decoded(words, encoding):
    text = decoded("a.txt", rows_of(words).encode(encoding))
    assert (text.data.decode(), text.notes) == (rows_of(words), [])


@given(WESTERN_WORDS, st.sampled_from(["cp1252", "utf-16-le", "utf-16-be"]))
def test_western_text_needs_no_mark(words, encoding):
    content = rows_of([f"{word}x" for word in words]).replace("€", "x€").replace("œ", "xœ")
    assert decoded("a.txt", content.encode(encoding)).data.decode() == content


def test_only_an_assumed_encoding_gets_a_note():
    content = "Zürich Genève\n".encode("cp1252")
    assert LATIN_1_NOTE in read(content).notes
    assert LATIN_1_NOTE not in read(content, encoding="cp1252").notes


def test_two_encodings_in_one_file_are_refused():
    with pytest.raises(InputError, match="partly in UTF-8"):
        read("é b\n".encode() + "é c\n".encode("latin-1"))


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, zipped])
def test_a_packed_file_is_read_whole_or_not_at_all(pack):
    packed = pack(b"1 2\n2 3\n")
    assert spelt_edges(read(packed)) == "1-2 2-3"
    with pytest.raises(InputError, match="cut off or damaged"):
        read(packed[:-6])


def test_a_zip_with_a_password_is_refused():
    packed = bytearray(zipped("1 2\n"))
    packed[packed.index(b"PK\x01\x02") + 8] |= 1  # the member's flags in the zip's directory
    with pytest.raises(InputError, match="has a password"):
        read(bytes(packed))


@pytest.mark.parametrize(
    "content",
    [
        written(np.save, EDGES),
        written(np.savez, EDGES),
        written(np.savez_compressed, EDGES, EDGES),
        pickle.dumps(EDGES.tolist()),
        EDGES.tobytes(),
        written(tar),
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
        b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(16) + b"\x3e\0\x03\0",
    ],
    ids=["npy", "npz", "npz of two", "pickle", "raw", "tar", "png", "xls"],
)
def test_a_binary_file_gets_one_sentence_that_points_to_python(content):
    with pytest.raises(InputError, match=r"^graph.txt: a binary file [^.]* in Python"):
        read(content)


@pytest.mark.parametrize("content", [b"oak,a\0sh\nash,elm\n", b"oak,a\0sh\nash,fir\n\n"])
def test_a_stray_nul_is_not_taken_for_utf_16(content):
    with pytest.raises(InputError, match="control characters"):
        read(content)
