"""Squares, pairs of columns and marked lines that could pass for something else."""

import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from cavitycover.base.errors import InputError
from tests.formats.reading import edges_of, pairs, read, spelt_edges, suggested_options
from tests.formats.savers import frame, lines, rows

GRAPH = nx.gnm_random_graph(12, 30, 1)
TREES = ["Oak", "Ash", "Elm", "Fir", "Yew", "Box"]
COUNTED = [f"V{k + 1}" for k in range(len(TREES))]


def square(values, above, beside):
    table = pd.DataFrame(values, beside or None, above or None)
    return table.to_csv(header=bool(above), index=bool(beside))


@pytest.mark.parametrize("above", [TREES, COUNTED, []])
@pytest.mark.parametrize("beside", [TREES, [1, 2, 3, 4, 5, 6], []])
def test_correlations_with_no_zero_are_a_matrix(above, beside):
    values = np.corrcoef(np.random.default_rng(0).uniform(size=(len(TREES), 9))).round(3)
    graph = read(square(values, above, beside), drop_loops=True)
    assert (graph.n_vertices, graph.n_edges) == (6, 15)


@pytest.mark.parametrize(
    ("above", "beside", "highest"),
    [(TREES, [], 1), (TREES, [], 99), (COUNTED, TREES, 9), ([], [], 99)],
)
def test_a_square_of_data_is_neither_a_matrix_nor_edges(above, beside, highest):
    values = np.random.default_rng(0).integers(highest + 1, size=(len(TREES), len(TREES)))
    with pytest.raises(InputError, match=r"two readings; .* with --format matrix"):
        read(square(values, above, beside))


# Each gives two further columns, from a source of chance and an edge.
BESIDE_THE_ENDS = {
    ("goals1", "goals2"): lambda chance, u, v: (chance.randrange(4), chance.randrange(4)),
    ("country1", "country2"): lambda chance, u, v: ("DEFRUK"[u % 3], "DEFRUK"[v % 3]),
    ("start", "end"): lambda chance, u, v: chance.choices(range(1990, 2020), k=2),
}


@pytest.mark.parametrize("others", BESIDE_THE_ENDS, ids="-".join)
@pytest.mark.parametrize("names", [("source", "target"), ("u", "v"), ("team1", "team2")])
@pytest.mark.parametrize("ends_first", [True, False])
def test_values_that_come_in_pairs_are_not_the_ends(others, names, ends_first):
    chance = random.Random(0)
    values = [BESIDE_THE_ENDS[others](chance, *edge) for edge in GRAPH.edges]
    parts = [frame(GRAPH, names), pd.DataFrame(values, columns=others)]
    table = pd.concat(parts if ends_first else parts[::-1], axis=1)
    assert edges_of(read(rows(table))) == pairs(*GRAPH.edges)


@pytest.mark.parametrize("others", ["city1,city2", "from,to"])
def test_a_later_pair_does_not_win_by_its_names_alone(others):
    spell = {"city1,city2": "city{}", "from,to": "2020-03-{:02}"}[others].format
    records = (
        f"{100 + u},{500 + v},{spell(k + 1)},{spell(30 - k)}"
        for k, (u, v) in enumerate(GRAPH.edges)
    )
    with pytest.raises(InputError) as refusal:
        read(lines([f"user,film,{others}", *records]))
    assert {"columns": "1,2"} in suggested_options(refusal.value)


def test_clear_names_hold_even_if_the_ids_look_like_years():
    records = (f"n{u},{1990 + v},{k * k},{k**3 + 7}" for k, (u, v) in enumerate(GRAPH.edges))
    found = read(lines(["source,target,pos1,pos2", *records]))
    assert edges_of(found) == pairs(*((f"n{u}", str(1990 + v)) for u, v in GRAPH.edges))


@pytest.mark.parametrize("labels", ["#H #I J K #L", "#n0 #n1 n2 n3 #n4", "#n1 #n2 n3 #n4 n5"])
def test_an_edge_between_tags_is_no_header(labels):
    edges = list(pairwise(labels.split()))
    assert edges_of(read(lines(map("\t".join, edges)))) == pairs(*edges)


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("% bip unweighted\n1 1\n1 2\n2 1\n", "L1-R1 L1-R2 L2-R1"),
        ("Dan Ann\nDon Ann\n", "Ann-Dan Ann-Don"),  # each is valid graph6 too
        (",New.York,X7,Oslo\nNew York,0,1,0\n7,1,0,1\nOslo,0,1,0\n", "7-New York 7-Oslo"),
        ('"Tree" "Touches"\n"1" "Oak" "Elm"\n"2" "Elm" "Ash"\n', "Ash-Elm Elm-Oak"),
        ("10 20 1 2 3 1\n20 30 4 2 3 4\n10 40 1 5 5 2\n", "10-20 10-40 20-30"),
        ("n,source,target\n1,1,2\n1,2,3\n2,3,4\n", "1-2 2-3 3-4"),
        ("a b c d # of 9\nb c d # of 9\nc d # of 9\nd # of 9\n", "a-b a-c a-d b-c b-d c-d"),
        ("Total,a\na,b\nTotal,b\n", "Total-a Total-b a-b"),
        ("1,2\n#2,3\n2,4\n", "1-2 2-4"),
        ("3 3\n1 2\n1 3\n2\n", "1-2 2-3"),  # METIS, with a loop
        ("3 2\na x\nb y\nc z\na b\nb c\n", "a-b b-c"),
    ],
)
def test_a_rare_table_is_read(content, edges):
    assert spelt_edges(read(content)) == edges


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("G0 FXSDo\nG1 FSOuo\nG2 FgJsG\n", "column 2 holds graphs in graph6"),
        ("n0 n4, n1 n3, n2 n3, n2 n4, n3 n7, n4 n6", "several edges"),
        ("n1 n2 n2 n3\n", "several edges"),
        ("u v v w\n", "several edges"),
        ("1 2 2 3\n3 1 1 4\n", "several edges"),
        ("1 2 3 4\n2 3 4 5\n3 4 5 1\n4 5 1 2\n5 1 2 3\n", "two readings"),
        (",a,b,c\nx,0,1,0\ny,1,0,1\nz,0,1,0\n", "two readings"),
        (",a,b,c\na,0,1,0\nb,1,0,x\nc,0,1,0\n", "line 3: the matrix holds 'x'"),
        ("a,b,c,NA\nb,a,NA\nc,a\nd,a,b\ne,a,b,c,d\n", "padded with NA"),
        ("a: b, c\nb: a, c\nc: a, b\nd e\n", "lists of vertices"),
        ("a 2\nc {}\nb 0\nc 0\n", "not as many as it declares"),
        (lines(["My tree", *(f"{v} {v // 2} 0.5" for v in range(1, 20))]), "could be a title"),
        (lines(["Oak, old", *(f"{v},{v // 2},7" for v in range(1, 20))]), "could be a title"),
        (lines(["user,film", *(f"{u},{u}s" for u in map(str.lower, TREES + COUNTED))]), "a header"),
        ("3 1\n2\n1 3\n2\n", "both as METIS and as a table"),
        (lines(f"u{k % 5} likes f{k % 7}" for k in range(14)), "--columns 1,3"),
    ],
)
def test_a_rare_table_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"delimiter": "::"}, "must be one character"),
        ({"columns": "1"}, "choose two columns"),
        ({"columns": "2,2"}, "chosen twice"),
    ],
)
def test_an_option_that_cannot_be_met_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        read("a,b\nb,c\n", **options)
