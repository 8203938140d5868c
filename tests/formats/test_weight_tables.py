"""A table gives the weights that were saved in it, or a refusal."""

import gzip
import io
import random

import networkx as nx
import pandas as pd
import pyarrow as pa
import pytest

import cavitycover as cc
from cavitycover.base.errors import InputError
from cavitycover.formats.objects import as_graph
from cavitycover.formats.read import read_weights
from tests.formats.reading import (
    own_weights,
    read,
    read_table_of_weights,
    stream_of,
    suggested_options,
)
from tests.formats.savers import by_igraph, by_networkx, written
from tests.formats.weight_savers import GRAPHS_WITH_WEIGHTS, TABLES, is_refused

N_GRAPHS = 15  # each kind of labels meets each kind of weights
ABC = as_graph([("a", "b"), ("b", "c")])
FROM_0 = as_graph([(0, 1), (1, 2)])


def weighted_graph(seed):
    chance = random.Random(seed)
    n = chance.randint(8, 30)
    graph = nx.cycle_graph(n)
    graph.add_edges_from(chance.sample(range(n), 2) for _ in range(n))
    words = [f"{''.join(chance.choices('aébcdжgk', k=4))}{k}" for k in range(n)]
    labels = [range(n), range(1, n + 1), words][seed % 3]
    draw = [
        lambda: chance.randint(0, 60),
        lambda: chance.randint(1, n),  # these are labels too
        lambda: round(chance.uniform(0, 50), 2),
        lambda: 30 * chance.randint(1, 60),
        lambda: chance.randint(8, 80) / 8,
    ][seed % 5]
    graph = nx.relabel_nodes(graph, dict(enumerate(labels)))
    nx.set_node_attributes(graph, {v: draw() for v in graph}, "weight")
    return graph


def weights_of(graph):
    return [weight for _, weight in graph.nodes(data="weight")]


def resaved(content, seed):
    """Pack a file, or give a text other line ends or another encoding."""
    if isinstance(content, bytes):
        return gzip.compress(content) if seed % 2 else content
    chance = random.Random(seed)
    content = content.replace("\n", chance.choice(["\n", "\r\n"]))
    data = content.encode(chance.choice(["utf-8", "utf-8-sig", "utf-16"]))
    return gzip.compress(data) if seed % 2 else data


@pytest.mark.parametrize("name", TABLES)
def test_random_weights_saved_as_a_table(name):
    for seed in range(N_GRAPHS):
        saved = weighted_graph(seed)
        graph = as_graph(saved)
        content = resaved(TABLES[name](saved), seed)
        if not is_refused(name, weights_of(saved)):
            assert read_table_of_weights(content, graph, name).values == weights_of(saved), seed
            continue
        with pytest.raises(InputError) as refusal:
            read_table_of_weights(content, graph, name)
        followed = [
            read_table_of_weights(content, graph, name, **options).values
            for options in suggested_options(refusal.value)
        ]
        assert not followed or weights_of(saved) in followed, (seed, refusal.value)


@pytest.mark.filterwarnings("ignore:.*attribute")
@pytest.mark.parametrize("name", GRAPHS_WITH_WEIGHTS)
def test_a_random_graph_saved_with_its_weights(name):
    for seed in range(N_GRAPHS):
        saved = weighted_graph(seed)
        graph = read(resaved(GRAPHS_WITH_WEIGHTS[name](saved), seed), name)
        assert graph.edges().tolist() == as_graph(saved).edges().tolist(), seed
        assert own_weights(graph) == weights_of(saved), seed


@pytest.mark.parametrize(
    ("cells", "delimiter", "weights"),
    [
        ("1.410 360 7", ",", [1.41, 360, 7]),
        ("1,415 360 7", ";", [1.415, 360, 7]),
        ("1.125 360 7", "\t", [1.125, 360, 7]),
        ("1.410 2.500 3.125", ";", [1.41, 2.5, 3.125]),
        ("1.410 0.360 7", ";", [1.41, 0.36, 7]),
        ("1.410 360,5 7", ";", [1410, 360.5, 7]),
        ("1.410 1.200.000 7", ";", [1410, 1_200_000, 7]),
        ("1,410 2.5 1,000.5", "\t", [1410, 2.5, 1000.5]),
        ("1.5 2,5 1e3", ";", [1.5, 2.5, 1000]),
        ("1\xa0410,5€ 2€ 1'000€", ";", [1410.5, 2, 1000]),
        ("1.410 360 7", ";", None),
        ("1,410 360 7", ";", None),
        ("1.410 360 7", "\t", None),
        ("1,410 360 7", "\t", None),
        ("1.410 2,5 7", "\t", None),
        ('"1,410" 360 7', ",", None),
        ("1.410 2.5 2,5", ";", None),
    ],
)
def test_what_a_point_or_a_comma_means(cells, delimiter, weights):
    content = "".join(f"{v}{delimiter}{w}\n" for v, w in zip("abc", cells.split(" "), strict=True))
    if weights:
        assert read_table_of_weights(content, ABC).values == weights
        return
    with pytest.raises(InputError, match=r"line 1: '1.410' could be") as refusal:
        read_table_of_weights(content, ABC)
    offers = suggested_options(refusal.value)
    firsts = {read_table_of_weights(content, ABC, **options).values[0] for options in offers}
    assert firsts == {1.41, 1410}


@pytest.mark.parametrize(
    ("graph", "content", "weights"),
    [
        (FROM_0, "0,1\n1,0\n2,5\n", [1, 0, 5]),  # no header, though pandas' looks so
        (FROM_0, "0,1\n0,7\n1,0\n2,5\n", [7, 0, 5]),
        (as_graph([(1, 2)]), ",0,1\n0,1,2\n1,2,5\n", [2, 5]),
        (FROM_0, "0 2\n1 0\n2 1\n", [2, 0, 1]),  # both columns hold every label
        (FROM_0, "002,5\n1.0,4\n0e0,3\n", [3, 4, 5]),
        (FROM_0, "Id,Label,Weight\n0,0,3\n1,1,4\n2,2,5\n", [3, 4, 5]),  # two readings that agree
        (FROM_0, ",id,cost\n0,2,3\n1,1,4\n2,0,5\n", [5, 4, 3]),
        (ABC, "name,cost,weight\na,9,1\nb,9,2\nc,9,3\n", [1, 2, 3]),
        (ABC, "Id,Label,size\n0,a,1\n1,b,2\n2,c,3\n", [1, 2, 3]),
        (ABC, "a,1,north\nb,2\nc,3,#N/A\nd,#N/A\n", [1, 2, 3]),
        (ABC, "My costs\na,1\nb,2\nc,3\nend\n", [1, 2, 3]),
        (FROM_0, "0,5,low cost\n1,0,low cost\n2,7,high cost\n", [5, 0, 7]),
        (ABC, "node,price,street,day\na,1,1 High,1.2.2020\nb,2,2 High,\nc,3,3 High,\n", [1, 2, 3]),
        (ABC, "node,weight,,\na,1,,\nb,2,,7\nc,3,,\n", [1, 2, 3]),
        (ABC, "Nodes\na,1\nb,2\nc,3\n", [1, 2, 3]),
        (ABC, "node,,region\na,1,x\nb,2,x\nc,3,x\n", [1, 2, 3]),
        (FROM_0, "rank,town\n0,2\n1,0\n2,1\n", [1, 2, 0]),
        (ABC, "sep=;\nnode;2024\na;1\nb;2\nc;3\n", [1, 2, 3]),
        (as_graph([("#a", "Cape Town")]), '#a 1\n"Cape Town" 2\n', [1, 2]),
        (as_graph([("é", "b")]), "e\u0301,1\nb,2\n", [1, 2]),
    ],
)
def test_small_tables_that_resemble_something_else(graph, content, weights):
    assert read_table_of_weights(content, graph).values == weights


@pytest.mark.parametrize(
    ("graph", "content", "message"),
    [
        (ABC, "", "holds no weights"),
        (ABC, "1\n2\n3\n", "one column"),
        (ABC, "x,1\ny,2\n", "no column holds the graph's labels, such as 'a'"),
        (ABC, "a,1\nc,3\n", "line 2: vertex 'b' has no weight; the labels in column 1 end here"),
        (ABC, "a,1\nB,2\nc,3\n", "line 2: vertex 'b' has no weight; column 1 has 'B'"),
        (ABC, "a,one\nb,2\nc,3\n", "line 1: .* vertex 'a' .* not 'one'"),
        (ABC, "a,1\nb,\nc,3\n", "line 2: vertex 'b' has no weight"),
        (ABC, "a;1\nb;2,5,0\nc;3\n", "line 2: .* not '2,5,0'"),
        (ABC, "a,1\nb,#DIV/0!\nc,3\n", "line 2: .*'#DIV/0!' is a spreadsheet's mark"),
        (ABC, "a,1\nb,2\nc,3\na,4\n", "line 4: vertex 'a' has a second weight, '4'"),
        (ABC, "a,1\nb,2,5\nc,3\n", "line 2: '5' is left over"),
        (ABC, "who,cost\na,1,5\nb,2,5\nc,3,5\n", "line 2: '5' is left over"),
        (ABC, "a,$1\nb,€2\nc,$3\n", "line 2: .* not '€2'"),
        (ABC, "a,5%\nb,2%\nc,3%\n", "line 1: .* not '5%'"),
        (ABC, "Id,Label\n0,a\n1,b\n2,c\n", "column 2 .* holds the labels, but none holds weights"),
        (ABC, "n,price,year\na,1 kg,7\nb,2 kg,8\nc,3 kg,9\n", "more than one pair"),
        (ABC, "node,price,cost centre\na,1,7\nb,2,8\nc,3,9\n", "more than one pair"),
        (as_graph(nx.path_graph("abcde")), "a,b,c,d,e\n1,2,3,4,5\n", "each vertex needs a row"),
        (FROM_0, "Source,Target,Id,Weight\n0,1,0,5\n1,2,1,5\n2,0,2,5\n", "a table of edges"),
        (FROM_0, "town,weight\n11,2\n12,0\n13,1\n", "no column holds the graph's labels"),
        # The rows' numbers match the graph, but the labels are meant, and are wrong.
        (FROM_0, ",node,weight\n0,1,7\n1,2,8\n2,3,9\n", "vertex 0 has no weight"),
        (FROM_0, ",id,weight\n0,11,7\n1,12,8\n2,13,9\n", "vertex 0 has no weight"),
        (FROM_0, "2 0\n0 1\n1 2\n", "--weights-columns 1,2, or .* --weights-columns 2,1"),
    ],
)
def test_a_refusal_of_weights_gives_the_cause(graph, content, message):
    with pytest.raises(InputError, match=message):
        read_table_of_weights(content, graph)


@pytest.mark.parametrize(
    "save", [by_igraph("gml"), by_igraph("graphml"), by_igraph("pajek")], ids=["gml", "xml", "net"]
)
def test_weights_go_by_a_files_names_or_by_its_ids(save):
    graph = read(save(nx.path_graph(["oak", "elm", "ash"]))).complement()
    for names in (["oak", "elm", "ash"], *graph.other_names):
        content = "".join(f"{name},{10 * k}\n" for k, name in reversed(list(enumerate(names))))
        assert read_table_of_weights(content, graph).values == [0, 10, 20]
    assert graph.other_names


def test_ids_do_not_stand_in_for_labels_that_are_nearly_all_there():
    graph = read(by_networkx(nx.write_gml)(nx.path_graph(["oak", "elm", "ash"])))
    with pytest.raises(InputError, match="vertex 'ash' has no weight"):
        read_table_of_weights(",name,weight\n0,elm,1\n1,oak,2\n2,ahs,3\n", graph)


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-16"])
def test_the_graphs_encoding_serves_for_weights_that_are_not_in_unicode(encoding):
    stream = stream_of("дуб,1\nвяз,2\n".encode(encoding), "w.csv")
    assert read_weights(stream, as_graph([("дуб", "вяз")]), None, None, "cp1251").values == [1, 2]


def test_the_graphs_delimiter_is_tried_but_not_imposed():
    for content in ("a:1\nb:2\nc:3\n", "a,1\nb,2\nc,3\n"):
        assert read_table_of_weights(content, ABC, delimiter=":").values == [1, 2, 3]


def test_a_wrong_guess_at_the_encoding_is_named():
    with pytest.raises(InputError, match=r"weights.txt \(read as Latin-1.*no column holds"):
        read_table_of_weights("дуб,1\nвяз,2\n".encode("cp1251"), as_graph([("дуб", "вяз")]))


def test_two_sheets_of_weights_are_both_offered():
    def book(stream):
        with pd.ExcelWriter(stream) as writer:
            pd.DataFrame([("a", "b", 1)], columns=["from", "to", "w"]).to_excel(writer, index=False)
            for name, weights in (("last year", [1, 2, 3]), ("it's now", [4, 5, 6])):
                pd.Series(weights, list("abc")).to_excel(writer, sheet_name=name)

    content = written(book)
    with pytest.raises(InputError) as refusal:
        read_table_of_weights(content, ABC)
    offers = suggested_options(refusal.value)
    followed = [read_table_of_weights(content, ABC, **options).values for options in offers]
    assert followed == [[1, 2, 3], [4, 5, 6]]


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame({"region": list("xyz"), "cost": [2, 5, 1], "town": list("cba")}),
        pd.DataFrame({"x": [0.5, 1, 2], "Weight": [1, 5, 2]}, index=list("abc")),
        pd.DataFrame([("a", 1.0), ("b", 5), ("c", 2), ("d", None)]),
        pd.DataFrame({"k": list("abc"), "g": 7, "w": [1, 5, 2]}).set_index(["g", "k"]),
        pa.table({"node": list("abc"), "weight": [1, 5, 2]}),
    ],
)
def test_a_data_frame_is_read_by_the_same_rule(frame):
    found = cc.solve(ABC, weights=frame)
    assert (found.cover, found.weight) == ({"a", "c"}, 3)
    assert "the DataFrame is read as labels in column" in found.notes[0]


def test_a_data_frame_whose_index_repeats_its_labels():
    assert cc.solve(FROM_0, weights=pd.DataFrame([(0, 4), (1, 9), (2, 3)])).weight == 7
    assert cc.solve(cc.Graph.from_edges([]), weights=pd.DataFrame()).weight == 0


def test_a_doubtful_data_frame_is_refused_with_code_that_works():
    frame = pd.DataFrame({"price": [1, 5, 2], "year": [9, 1, 9]}, index=list("abc"))
    with pytest.raises(ValueError, match="more than one pair") as refusal:
        cc.solve(ABC, weights=frame)
    offers = [offer.split(" as ")[1] for offer in str(refusal.value).split(", or ")]
    assert [cc.solve(ABC, weights=eval(code, {"frame": frame})).weight for code in offers] == [3, 1]


def test_a_fault_in_a_data_frame_or_a_series_is_named():
    with pytest.raises(ValueError, match="row 2: vertex 'b' has no weight"):
        cc.solve(ABC, weights=pd.DataFrame({"node": list("abc"), "weight": [1, None, 2]}))
    with pytest.raises(ValueError, match="vertex 'a' has a second weight"):
        cc.solve(ABC, weights=pd.Series([1, 2, 3, 4], list("abca")))


@pytest.mark.parametrize(
    ("content", "weights"),
    [
        ("a,1\nb,-2\nc,+3\n", [1, -2, 3]),
        ("a;1\nb;-2,50\nc;3\n", [1, -2.5, 3]),
        ("a;1,5\nb;-2.500\nc;1.000.000\n", [1.5, -2500, 10**6]),
        ("a 1.000000000000000056e-01\nb -1\nc 2\n", [0.1, -1, 2]),
    ],
)
def test_a_sign_changes_nothing_else_about_a_number(content, weights):
    read_values = read_weights(io.StringIO(content), ABC).values
    assert [(each, type(each)) for each in read_values] == [(each, type(each)) for each in weights]


@pytest.mark.parametrize("content", ["p edge 2 0\nn 1 -4\nn 2 3\n", "2 1 10\n-4 2\n3 1\n"])
def test_a_graphs_own_weight_may_be_negative(content):
    assert cc.solve(read(content), weights=True).weight == -4
