"""A list of vertices reads back as it was written, or as it was meant."""

import gzip
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cavitycover.base.errors import InputError
from cavitycover.formats.layouts.vertex_list import VertexListReader
from cavitycover.formats.objects import as_graph
from cavitycover.formats.source import load_text
from cavitycover.formats.write import formatted

NUMBERED = as_graph([(1, 2), (2, 3), (3, 10)])
NAMED = as_graph([("New York", "Zürich"), ("#tag", "a,b"), ("a", "b")])
AWKWARD = [
    "vertex",
    "=1+1",
    "'=1",
    "'",
    '"a"',
    "a",
    " a",
    "a b",
    "a,b",
    "# x",
    "c 1",
    "-5",
    "7",
    "07",
]


def read(content, graph):
    data = content if isinstance(content, bytes) else content.encode()
    labels, _ = VertexListReader(graph).read(load_text(io.BytesIO(data)))
    return labels


@given(st.lists(st.sampled_from(AWKWARD), unique=True), st.sampled_from(["list", "csv"]))
def test_our_own_output_reads_back(labels, output_format):
    graph = as_graph([("hub", label) for label in AWKWARD])
    assert read(formatted(labels, output_format, graph.n_vertices), graph) == labels


def test_a_label_that_spans_lines_reads_back_from_csv():
    graph = as_graph([("a\nb", "a"), ("a", "b")])
    assert read(formatted(["a\nb", "b"], "csv", 3), graph) == ["a\nb", "b"]


@pytest.mark.parametrize(
    "content",
    [
        "2\n10\n",
        "2, 10",
        "2 10\n",
        "\n 2 \n\n10.0",
        "# my cover\n2\n10\n",
        "Node\r\n2\r\n10\r\n",
        'vertex;\n"2";\n10;\n;\n',
        "c from PACE\ns vc 4 2\n2\n10\n",
        "2\n10\n".encode("utf-16"),
        gzip.compress(b"2\n10\n", mtime=0),  # a time would get into the test's name
    ],
)
def test_ways_to_write_a_list(content):
    assert read(content, NUMBERED) == [2, 10]


def test_a_whole_line_is_one_label_if_it_can_be():
    assert read("a,b\n", NAMED) == ["a,b"]
    assert read("New York, Zürich".encode("cp1252"), NAMED) == ["New York", "Zürich"]
    assert read("#tag\nNew York\n", NAMED) == ["#tag", "New York"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("2\n\n7\n", "line 3: the graph has no vertex '7'"),
        ("1,2\n3,10\n", "line 1: the graph has no vertex '1,2'"),
        ("#2\n3\n", "line 1: the graph has no vertex '#2'"),
        ("s vc 4 3\n2\n10\n", "line 1: the header does not fit"),
        ('"vertex"\n"2', "cut off"),
    ],
)
def test_a_fault_is_named(content, message):
    with pytest.raises(InputError, match=message):
        read(content, NUMBERED)
