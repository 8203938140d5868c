import bz2
import csv
import gzip
import io
import lzma

import naive
import networkx as nx
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st

import cavitycover as cc
from cavitycover.formats import source
from tests.formats.reading import edges_of, pairs


@pytest.fixture
def read(tmp_path):
    def reading(content, name="graph.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return cc.read_graph(path, **options)

    return reading


PAW = pairs((1, 2), (1, 3), (2, 3), (3, 4))
CLEAN = {
    "a.col": "c a paw\np col 4 4\ne 1 2\ne 1 3\nc between edges\ne 2 3\ne 3 4\n",
    "a.gr": "p td 4 4\n1 2\n1 3\n2 3\n3 4\n",
    "roads.gr": "p sp 4 4\na 1 2 7\na 1 3 7\na 2 3 7\na 3 4 7\n",
    "dimacs.txt": "p edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
    "a.graph": "% a paw\n4 4\n2 3\n1 3\n1 2 4\n3\n",
    "edge weights.graph": "4 4 1\n2 9 3 9\n1 9 3 9\n1 9 2 9 4 9\n3 9\n",
    "both weights.txt": "4 4 011 2\n5 5 2 9 3 9\n5 5 1 9 3 9\n5 5 1 9 2 9 4 9\n5 5 3 9\n",
    "edges.graph": "1 2\n1 3\n2 3\n3 4\n",
    "a.mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 4\n2 1\n3 1\n3 2\n4 3\n",
    "one.mtx": "%MatrixMarket matrix coordinate real general\n4 4 4\n2 1 .5\n3 1 1\n3 2 1\n4 3 1\n",
    "bare.mtx": "4 4 4\n2 1\n3 1\n3 2\n4 3\n",
    "snap.txt": "# Nodes: 4 Edges: 4\n# FromNodeId\tToNodeId\n1\t2\n1\t3\n2\t3\n3\t4\n",
    "out.konect": "% sym weighted\n% 4 4 4\n1 2 .5\n1 3 .5\n2 3 .5\n3 4 .5\n",
    "a.csv": "Source,Target,Weight\n1,2,5\n1,3,5\n2,3,5\n3,4,5\n",
    "title.csv": "My graph;;\n\nfrom;to;weight\n1;2;0,5\n1;3;0,5\n\n# more\n2;3;0,5\n3;4;0,5\n;;\n",
    "quoted.csv": '"1","2"\n"1","3"\n"2","3"\n"3","4"\n',
    "margin.csv": ",,1,2\n,,1,3\n,,2,3\n,,3,4\n",
    "index.csv": ",source,target\n0,1,2\n1,1,3\n2,2,3\n3,3,4\n",
    "a.tsv": "left\tright\tnote\n1\t2\tx, y\n1\t3\t\n2\t3\tz\n3\t4\tz\n",
    "a.gml": "graph [\n"
    + "".join(f" node [ id {v} ]\n" for v in (1, 2, 3, 4))
    + "".join(f" edge [ source {u} target {v} ]\n" for u, v in PAW)
    + "]\n",
    "a.graphml": '<?xml version="1.0"?>\n<graphml><graph>\n'
    + "".join(f'<node id="{v}"/>\n' for v in (1, 2, 3, 4))
    + "".join(f'<edge source="{u}" target="{v}"/>\n' for u, v in PAW)
    + "</graph></graphml>\n",
}
SAVED = {
    "clean": str.encode,
    "crlf": lambda content: content.replace("\n", "\r\n").encode(),
    "cr": lambda content: content.replace("\n", "\r").encode(),
    "bom": lambda content: content.encode("utf-8-sig"),
    "utf-16": lambda content: content.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 with no mark": lambda content: content.encode("utf-16-be"),
    "no last newline": lambda content: content.rstrip().encode(),
    "blank lines last": lambda content: (content + "\n \n").encode(),
    "gz": lambda content: gzip.compress(content.encode()),
    "bz2": lambda content: bz2.compress(content.encode()),
    "xz": lambda content: lzma.compress(content.encode("utf-16")),
}


@pytest.mark.parametrize("name", CLEAN)
def test_every_format_however_it_was_saved(read, name):
    for how, save in SAVED.items():
        graph = read(save(CLEAN[name]), name)
        assert (graph.n_vertices, edges_of(graph)) == (4, PAW), how


@given(graph=naive.small_graphs())
def test_what_other_libraries_write(graph, tmp_path_factory):
    folder, other = tmp_path_factory.mktemp("written"), nx.empty_graph(graph.n_vertices)
    other.add_edges_from(graph.edges().tolist(), weight=2.5)
    nx.write_gml(other, folder / "a.gml")
    nx.write_graphml(other, folder / "a.graphml")
    nx.write_edgelist(other, folder / "a.edgelist")
    for path in folder.iterdir():
        assert edges_of(cc.read_graph(path)) == pairs(*other.edges)
    scipy.io.mmwrite(folder / "a.mtx", nx.to_scipy_sparse_array(other))
    assert cc.read_graph(folder / "a.mtx").edges().tolist() == graph.edges().tolist()


LABELS = st.text("ab #,;\"'=é漢1", min_size=1, max_size=5).map(lambda label: f"x{label}y")


@given(edges=st.lists(st.tuples(LABELS, LABELS), min_size=1), delimiter=st.sampled_from(",;\t"))
def test_any_label_survives_a_csv_writer(edges, delimiter, tmp_path_factory):
    content, path = io.StringIO(), tmp_path_factory.mktemp("csv") / "a.csv"
    csv.writer(content, delimiter=delimiter).writerows([("source", "target"), *edges])
    path.write_bytes(content.getvalue().encode())
    assert edges_of(cc.read_graph(path)) == pairs(*(edge for edge in edges if edge[0] != edge[1]))


def test_a_loop_is_covered_with_a_note(read):
    graph = read("1 2\n3 3\n")
    assert (graph.n_vertices, graph.n_edges) == (3, 1)
    assert 3 in cc.solve(graph).cover
    assert "loop" in graph.notes[0]


@pytest.mark.parametrize(
    "content",
    [
        "1 2\n1 2\n",
        "1 2\n2 1\n",
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] "
        "edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]",
    ],
)
def test_a_repeated_edge_counts_once_with_a_note(read, content):
    graph = read(content)
    assert graph.n_edges == 1
    assert any("count once" in note for note in graph.notes)


@pytest.mark.parametrize(
    ("name", "content", "vertices"),
    [
        ("a.clq", "p edge 6 1\ne 1 2\n", 6),
        ("a.graph", "5 1\n\n4\n\n2\n\n", 5),
        ("a.txt", "1 2\n", 2),
        ("a.txt", "2 70000000000\n", 2),
    ],
)
def test_isolated_vertices_count_and_phantoms_do_not(read, name, content, vertices):
    graph = read(content, name)
    assert (graph.n_vertices, graph.n_edges) == (vertices, 1)


@pytest.mark.parametrize(
    ("name", "content", "edges"),
    [
        ("a.txt", "A#1 A#2\nA#2 B\n", [("A#1", "A#2"), ("A#2", "B")]),
        (
            "a.csv",
            "#tag,ann\nbob,#tag\n#other,#tag\n",
            [("#tag", "ann"), ("bob", "#tag"), ("#other", "#tag")],
        ),
        (
            "a.txt",
            "Cape Town\tDurban\nDurban\tPort Elizabeth\n",
            [("Cape Town", "Durban"), ("Durban", "Port Elizabeth")],
        ),
        ("a.csv", "NA,EU\nEU,null\n", [("NA", "EU"), ("EU", "null")]),
        ("a.txt", "01 1\n1 2\n", [("01", "1"), ("1", "2")]),
        ("a.csv", "source,target\nZürich,Genève\n".encode("latin-1"), [("Zürich", "Genève")]),
    ],
)
def test_labels_are_kept_as_written(read, name, content, edges):
    assert edges_of(read(content, name)) == pairs(*edges)


@pytest.mark.parametrize(
    "name", ["roads.gr", "edge weights.graph", "one.mtx", "out.konect", "a.csv"]
)
def test_weights_are_ignored_with_a_note(read, name):
    assert any("weights" in note for note in read(CLEAN[name], name).notes)


@pytest.mark.parametrize("content", ["", "# nothing\n", "source,target\n", "p edge 3 0\n"])
def test_no_edges_give_an_empty_optimal_cover(read, content):
    found = cc.solve(read(content))
    assert (found.cover, found.optimal) == (set(), True)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.clq", "p edge 4 3\ne 1 2\ne 2 3\n", "line 3: .*cut off"),
        ("a.clq", "p edge 4 2\ne 1 2\ne 2", "line 3: .*two vertices"),
        ("a.graph", "4 4\n2 3\n1 3\n1", "line 4: .*cut off"),
        ("a.mtx", CLEAN["a.mtx"][:-4], "line 5: .*cut off"),
        ("a.txt", CLEAN["snap.txt"][:-4], "line 5: .*cut off"),
        ("a.gml", CLEAN["a.gml"][:-2], "line 9: .*cut off"),
        ("a.graphml", CLEAN["a.graphml"][:-9], "line 11: .*cut-off"),
        ("a.csv", 'a,b\nb,"c\n', "line 2: .*never closed"),
        ("a.gr", "p td 3 2\n1 2\n2 4\n", "line 3: vertex 4"),
        ("a.gr", "p td 1000000000000 1\n1 2\n", "line 1: .*limit"),
        (
            "a.mtx",
            "%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2\n",
            "line 2: .*square",
        ),
        ("a.txt", "graph G {\n a -- b\n}\n", "line 1: a DOT file"),
        ("a.graphml", '<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "line 1: .*entity"),
    ],
)
def test_a_fault_names_the_file_the_line_and_the_cause(read, name, content, message):
    with pytest.raises(ValueError, match=f"{name}, {message}"):
        read(content, name)


@pytest.mark.parametrize(
    ("content", "flag", "option", "edges"),
    [
        ("3 3\n2 3\n1 3\n1 2\n", "--format", {"format": "metis"}, 3),
        ("a,b;c\nd,e;f\n", "--delimiter", {"delimiter": ";"}, 2),
        ("ann bob\nbob cy\n#tag ann\n", "--hashtags", {"hashtags": True}, 3),
    ],
)
def test_an_ambiguous_file_names_the_flag_that_settles_it(read, content, flag, option, edges):
    with pytest.raises(ValueError, match=flag):
        read(content)
    assert read(content, **option).n_edges == edges


def test_a_number_spelt_two_ways_gets_a_note(read):
    assert "02 and 2 are two vertices" in read("1 02\n2 03\n").notes[0]
    assert edges_of(read("1 2E+00\n2 3E+00\n")) == pairs((1, 2), (2, 3))
    assert edges_of(read("1 2.0\n2 3.0\n")) == pairs((1, 2), (2, 3))


def test_the_unpacked_size_is_limited(read, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 1000)
    with pytest.raises(ValueError, match="limit of 1,000 bytes"):
        read(gzip.compress(b"1 2\n" * 1000))
