"""Tables that resemble a graph which they do not hold."""

import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cavitycover as cc
from cavitycover.base.errors import InputError
from cavitycover.cli import main
from tests.formats.reading import edges_of, pairs, read, spelt_edges, suggested_options
from tests.formats.savers import examples, frame, lines, rows

SHAPES = [nx.gnm_random_graph(12, 20, 1), nx.star_graph(7), nx.path_graph(9)]
FAMILIES = {
    "none": lambda v: 0,
    "own": lambda v: f"F{v}",
    "named": lambda v: f"fam{v % 3}",
    "numbered": lambda v: v % 3 + 1,
}


def relatives(graph, family, spell):
    records = (
        f"{family(u)}\t{spell(u)}\t{family(v)}\t{spell(v)}\t0.{k + 11}"
        for k, (u, v) in enumerate(graph.edges)
    )
    return lines(["#FID1\tIID1\tFID2\tIID2\tKINSHIP", *records])


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("spell", [lambda v: 1000 + 37 * v, "p{}".format])
def test_relatives_are_people_and_not_families(family, spell):
    for graph in SHAPES:
        content = relatives(graph, FAMILIES[family], spell)
        wanted = pairs(*((spell(u), spell(v)) for u, v in graph.edges))
        assert edges_of(read(content)) == edges_of(read(content, columns="iid1,Iid2")) == wanted


def test_the_first_name_of_a_marked_header_can_be_chosen():
    content = relatives(nx.path_graph(3), FAMILIES["own"], str)
    assert spelt_edges(read(content, columns="fid1,FID2")) == "F0-F1 F1-F2"


def test_two_pairs_that_the_cells_do_not_settle_are_both_offered():
    one, other = (frame(nx.gnm_random_graph(12, 24, seed)) for seed in (1, 2))
    table = pd.concat([one, other], axis=1).set_axis(["home1", "home2", "work1", "work2"], axis=1)
    with pytest.raises(InputError, match="more than one pair") as refusal:
        read(rows(table))
    assert suggested_options(refusal.value) == [{"columns": "1,2"}, {"columns": "3,4"}]


@pytest.mark.parametrize(
    "names", ["age height mass pulse dose days cost rank", "a b c d e f g h"], ids=len
)
def test_eight_rows_under_eight_names_are_no_matrix(names):
    values = np.random.default_rng(0).uniform(1, 99, (8, 8)).round(1)
    with pytest.raises(InputError, match="line 2"):
        read(rows(pd.DataFrame(values, columns=names.split())))


def test_points_are_no_edges():
    points = pd.DataFrame(np.random.default_rng(0).integers(9, size=(12, 2)) / 2, columns=[*"xy"])
    with pytest.raises(InputError, match="points and not edges"):
        read(rows(points))
    with pytest.raises(InputError, match="points and not edges"):
        cc.solve(points)


@pytest.mark.parametrize("edge", ["{} {}", "{}-{}"])
def test_several_graphs_one_to_a_line_are_refused(edge):
    graphs = [nx.gnm_random_graph(6, 7, seed) for seed in range(4)]
    with pytest.raises(InputError, match="one graph in each file"):
        read(lines(" ".join(edge.format(*ends) for ends in graph.edges) for graph in graphs))


@pytest.mark.parametrize("record", ["{} {}", "{} 0.{}"])
def test_records_of_vertices_above_the_edges_are_refused(record):
    for graph in examples():
        are_numbers = all(str(v).isdecimal() for v in graph)
        cause = "hold fractions" if are_numbers and "." in record else "list each vertex once"
        above = lines(record.format(v, degree) for v, degree in graph.degree)
        content = above + rows(frame(graph), sep=" ", header=False)
        with pytest.raises(InputError, match=cause):
            read(content)
        assert edges_of(read(content, titles=len(graph))) == pairs(*graph.edges)


@pytest.mark.parametrize(
    "attributes",
    [
        "0.5 0.25 0.125 0.75",
        "5 978300760 friend 1 3 red",
        "2019 5 978300760 1",
        "{'a': [1, 2], 'b': 'x y'}",
        "[1 2\n 3 4]",
    ],
)
def test_one_edge_may_have_several_attributes(attributes):
    assert spelt_edges(read(f"1 2 {attributes}\n")) == "1-2"


def test_a_full_diagonal_can_be_dropped(tmp_path, capsys):
    path = tmp_path / "correlated.csv"
    np.savetxt(path, nx.to_numpy_array(nx.path_graph(5)) + np.eye(5), "%d", ",")
    kept = cc.solve(cc.read_graph(path))
    assert kept.size == 5
    assert "--drop-loops" in kept.notes[0]
    assert cc.solve(cc.read_graph(path, drop_loops=True)).cover == {1, 3}
    assert main(["solve", str(path), "--drop-loops", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["size"] == 2


@pytest.mark.parametrize(("name", "row"), [("a.sif", "{} pp {}"), ("a.adjlist", "{} {}")])
def test_a_first_word_that_is_the_only_isolated_vertex_is_in_doubt(name, row):
    words = [f"Tree{letter}" for letter in "abcdefghijklmn"]
    content = "Forest\n" + lines(map(row.format, words, [*words[1:], words[0]]))
    with pytest.raises(InputError, match="could be a title"):
        read(content, name)
    assert read(content, name, header=True).n_vertices == len(words)
    assert read(content + "Hermit\n", name).n_vertices == len(words) + 2


@pytest.mark.parametrize(("one", "other"), [("Oak", "oak"), ("Oak", "Oak."), ("02", "2")])
def test_labels_that_may_be_meant_as_one_get_a_note(one, other):
    graph = read(f"source,target\n{one},Elm\n{other},Elm\n")
    assert graph.notes == (f"labels are kept as written: {one} and {other} are two vertices",)


@pytest.mark.parametrize("header", ["node,neighbours", "Tree,Touches"])
@pytest.mark.parametrize("format", [None, "adjlist"])
def test_the_flag_for_a_short_header_above_lists_costs_no_record(header, format):
    graph = nx.petersen_graph()
    content = lines([header, *(",".join(map(str, [v, *graph[v]])) for v in graph)])
    found = read(content, header=True, format=format)
    assert (edges_of(found), found.notes) == (pairs(*graph.edges), ())


@pytest.mark.parametrize("row", ["user{0},{0}", "user{0},film{0},{0}.5"])
def test_a_word_among_values_does_not_turn_the_rows_above_it_into_titles(row):
    records = [row.format(k * k) for k in range(20)]
    records[3] = records[3].rpartition(",")[0] + ",unknown"
    assert read(lines(records), columns="1,2").n_edges == 20


@pytest.mark.parametrize("label", ["{}", "u{}"])
def test_a_first_edge_with_a_word_for_its_weight_is_no_header(label):
    ring = nx.relabel_nodes(nx.cycle_graph(range(5, 20)), label.format)
    content = lines(f"{u},{v},{k / 8 or 'unknown'}" for k, (u, v) in enumerate(ring.edges))
    with pytest.raises(InputError, match="--no-header"):
        read(content)
    assert read(content, header=False).n_edges == ring.number_of_edges()


@pytest.mark.parametrize("label", ["u{}", "{}"])
def test_a_hub_that_all_join_first_is_no_column_of_values(label):
    wheel = nx.relabel_nodes(nx.wheel_graph(12), label.format)
    assert read(lines(f"{v},{u}" for u, v in wheel.edges)).n_edges == 22


def test_a_lone_first_edge_that_is_numbered_like_the_rest_is_an_edge():
    graph = nx.disjoint_union(nx.path_graph(2), nx.petersen_graph())
    assert read(lines(f"v{u},v{v}" for u, v in graph.edges)).n_edges == 16
