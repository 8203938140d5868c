"""A file gives the graph that was saved in it, or a refusal."""

import csv
import io
import zipfile
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import cavitycover as cc
from tests.formats.reading import edges_of, pairs, read, suggested_options
from tests.formats.savers import SAVERS, examples, is_refused, written

SAVED = Path(__file__).with_name("saved")
EXPECTED = list(csv.reader((SAVED / "expected.tsv").read_text().splitlines(), delimiter="\t"))[1:]


@pytest.mark.parametrize(("name", "must"), EXPECTED)
def test_one_graph_saved_in_many_ways(name, must):
    if must == "refuse":
        with pytest.raises(ValueError, match=name):
            cc.read_graph(SAVED / name)
    else:
        graph = cc.read_graph(SAVED / name)
        assert (graph.n_vertices, graph.n_edges, cc.solve(graph).size) == (12, 24, 7)


@pytest.mark.filterwarnings("ignore:.*attribute")
@pytest.mark.parametrize("name", SAVERS)
def test_what_other_programs_save(name):
    for saved in examples():
        content = SAVERS[name](saved)
        if is_refused(name, saved):
            with pytest.raises(ValueError, match=name) as refusal:
                read(content, name)
            offers = suggested_options(refusal.value)
            assert all(read(content, name, **offer).n_edges for offer in offers)
            continue
        graph = read(content, name)
        assert graph.n_vertices == len(saved), list(saved)
        found = nx.Graph(graph.edges().tolist())
        # Among vertices from 0, pandas's header 0,1 is like any edge: only a note can help.
        if name == "pandas-no-index.csv" and 0 in saved and not saved.has_edge(0, 1):
            assert "--header skips it" in graph.notes[0]
            found.remove_edge(0, 1)
        assert nx.is_isomorphic(found, saved), list(saved)


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("user,film,stars\nann,Up,5\nbob,Up,3\nann,Jaws,4\n", "ann-Up bob-Up ann-Jaws"),
        ("1 101 5 978300760\n1 102 3 978302109\n2 101 4 978301968\n", "1-101 1-102 2-101"),
        ("1 2 5\n2 3 7\n1 3 2\n", "1-2 2-3 1-3"),
        ("1 2 5\n2 3 7\n3 4 1\n4 5 9\n", "1-2 2-3 3-4 4-5"),
        ("2 4 1 97\n", "2-4"),
        ("1 3 4 1571870302\n1 4 5 1874841391\n2 3 1 1758885571\n", "1-3 1-4 2-3"),
        ("0,1\n1,2\n2,3\n", "0-1 1-2 2-3"),
        ("1 0\n2 0\n3 0\n4 0\n", "1-0 2-0 3-0 4-0"),
        ("hub a 1\nhub b 1\nhub c 1\nhub d 1\n", "hub-a hub-b hub-c hub-d"),
        ("1 2 5\n1 3\n2 3 1\n3 4\n", "1-2 1-3 2-3 3-4"),
        ("1 2 # first\n2 3\n3 4 # the last one\n", "1-2 2-3 3-4"),
        ("(0,1) (0,2)\n(0,2) (1,2)\n", "(0,1)-(0,2) (0,2)-(1,2)"),
        ("source,target\n# of users,b\nb,# of users\nb,c\n", "#_of_users-b b-c"),
        ("Why?;Because\n", "Why?-Because"),
        ("a,b\n# b,c\nb,d\n", "a-b b-d"),
        ("% sym dynamic\n1 2 1 5\n2 3 1 6\n2 1 -1 7\n2 3 -1 2\n3 4 +1 9\n", "2-3 3-4"),
        ("% sym signed\n1 2 -1\n2 3 1\n", "1-2 2-3"),
        ("p max 3 2\nn 1 s\nx whatever\na 1 2 4\na 2 3 4\n", "1-2 2-3"),
        ("3 2 100\n7 2\n7 1 3\n7 2\n", "1-2 2-3"),
        ("3 2 111\n7 4 2 9\n7 4 1 9 3 9\n7 4 2 9\n", "1-2 2-3"),
        (
            '# a graph [ here\nCreator "graph ["\n'
            "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
            "1-2",
        ),
        (
            '*Vertices 4\n1 "a"\n2 o\'b\n*Arcs :1 "x"\n1 2\n% c\n*Edgeslist\n2 3 4\n',
            "a-o'b o'b-3 o'b-4",
        ),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', "a-b"),
        (
            '<?xml version="1.0" encoding="koi8-r"?><graphml><graph><node id="ж"><data key="k">'
            '<node id="x"/></data></node><y:edge/><node id="b"/><edge source="ж" target="b"/>'
            "</graph></graphml>".encode("koi8-r"),
            "ж-b",
        ),
    ],
)
def test_small_files_that_resemble_something_else(content, edges):
    found = {
        frozenset(str(label).replace(" ", "_") for label in edge)
        for edge in edges_of(read(content))
    }
    assert found == pairs(*(edge.split("-") for edge in edges.split()))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "id,name\n1,Alder\n2,Birch\n3,Cedar\n",
            "line 2: '1,Alder'.*serial numbers.*--columns 1,2",
        ),
        ("a,b,c\nb,c,d\nc,d,a\na,d,b\n", "--columns 1,2.*--columns 1,3"),
        ("0 1 5\n2 0 3\n1 2 0\n", "--format matrix.*--columns 1,2"),
        ("1 2 3\n2 4\n3 4\n", "--format adjlist.*--columns 1,2"),
        ("a,b\nb,c\n# of users,c\n", "line 3.*--hashtags"),
        ("p edge 4 8\ne 1 2\ne 2 1\ne 1 3\ne 3 1\n", "cut off"),
        ("<graphml><graph/>\n<graph/></graphml>", "line 2: a second graph"),
        ("3 3\n2 3\n1 3\n1 2\n", "--format metis.*--format edges.*--format adjlist"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: vertex 3 is outside"),
        ("a b\xa0c\nb c\nc a\n", "no-break space"),
        ("node1,node2,year\na,,1990\nb,,1991\n", "'node2'. is mostly empty"),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0\n2 1\n",
            "line 4: .*no number",
        ),
        ("a b b c\n", "several edges"),
        ("Bw\nBw\n", "2 graphs"),
        (">>sparse6<<:~~~~~~~~", "limit"),
        ("nodedef>name\n", "a GDF file"),
        ("1 a\n2 b\n#\n1 2\n", "a TGF file"),
        ("# a\nb\nc\n# b\nc\n", "an LGL file"),
    ],
)
def test_a_refusal_gives_the_cause_or_the_readings(content, message):
    with pytest.raises(ValueError, match=message) as refusal:
        read(content)
    assert all(read(content, **options).n_edges for options in suggested_options(refusal.value))


def test_a_second_doubt_is_settled_along_with_the_first():
    content = "a,x;b,x;c,x\nb,x;c,x;d,x\nc,x;d,x;a,x\na,x;d,x;b,x\n"
    with pytest.raises(ValueError, match="--delimiter semicolon --columns 1,3"):
        read(content)


def test_a_fault_that_every_reading_meets_is_given_as_the_cause():
    with pytest.raises(ValueError, match="line 4: an edge needs two vertices"):
        read("ann bob\nbob cy\n#tag ann\ndee\n")


def test_columns_by_name_or_position():
    content = "a,b,c\n1,2,3\n2,3,4\n"
    for choice in ("a,c", "1,3", ("a", 3)):
        assert edges_of(read(content, columns=choice, header=True)) == pairs((1, 3), (2, 4))
    with pytest.raises(ValueError, match=r"'d'; the columns are 1 \('a'\), 2 \('b'\), 3 \('c'\)"):
        read(content, columns="a,d")


def test_a_sample_of_a_long_table_finds_the_ends():
    table = pd.DataFrame(cc.random_graph(30_000, 4).edges()).map("v{}".format)
    assert read(table.to_csv(header=False)).n_edges == 60_000


def test_sheets_and_archives():
    def zipped(stream, *names):
        with zipfile.ZipFile(stream, "w") as archive:
            for name in names:
                archive.writestr(name, "a pp b c\n")

    def book(stream, *names):
        with pd.ExcelWriter(stream) as writer:
            for name in names:
                pd.DataFrame({"from": [name], "to": ["b"]}).to_excel(writer, sheet_name=name)

    assert read(written(zipped, "x/a.sif", "__MACOSX/x/._a.sif")).n_edges == 2
    assert edges_of(read(written(book, "nodes", "Edges"))) == pairs(("Edges", "b"))
    assert edges_of(read(written(book, "x", "y"), sheet="y")) == pairs("yb")
    for content, message in (
        (written(zipped, "a", "b"), "2 files"),
        (written(book, "x", "y"), "--sheet"),
    ):
        with pytest.raises(ValueError, match=message):
            read(content)


def test_an_open_text_file_and_a_home_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / "a.txt").write_text("é b\n", "utf-8")
    assert (
        edges_of(cc.read_graph("~/a.txt"))
        == edges_of(cc.read_graph(io.StringIO("é b\n")))
        == pairs("éb")
    )
