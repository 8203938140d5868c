"""What the formats' own specifications allow is read, and what they do not is refused."""

import json

import pytest

import cavitycover as cc
from cavitycover.base.errors import InputError
from tests.formats.reading import own_weights, read, spelt_edges


def gexf(nodes, edges="", attributes="", graph=""):
    return (
        f'<gexf xmlns="http://gexf.net/1.3" xmlns:viz="v"><graph {graph}>{attributes}\n'
        f"<nodes>{nodes}</nodes>\n<edges>{edges}</edges></graph></gexf>"
    )


def gexf_node(name, *values, key="0"):
    tags = "".join(f'<attvalue for="{key}" value="{value}"/>' for value in values)
    return f'<node id="{name}"><attvalues>{tags}</attvalues><viz:size value="9"/></node>'


def gexf_attribute(title="weight", kind="double", of="node", default=""):
    tag = f'<attribute id="0" title="{title}" type="{kind}">{default}</attribute>'
    return f'<attributes class="{of}">{tag}</attributes>'


def graphml(keys, graph):
    return f"<graphml>{keys}\n<graph>{graph}</graph></graphml>"


def key(its_id, name="weight", default=""):
    return f'<key id="{its_id}" for="node" attr.name="{name}">{default}</key>'


def node(name, **data):
    tags = "".join(f'<data key="{its_id}">{value}</data>' for its_id, value in data.items())
    return f'<node id="{name}">{tags}</node>'


def edge(u, v, more=""):
    return f'<edge source="{u}" target="{v}" {more}/>'


A_B = node("a") + node("b")
DEFAULT = "<default>4</default>"


@pytest.mark.parametrize(
    ("content", "n", "edges"),
    [
        (
            gexf(f"{A_B}</nodes><edges>{edge('a', 'c')}</edges><nodes>{node('c')}", edge(*"ab")),
            3,
            "a-b a-c",
        ),
        (gexf(f'<node id="c"><nodes>{A_B}</nodes><edges>{edge(*"ab")}</edges></node>'), 3, "a-b"),
        (gexf(A_B * 2, edge(*"ab", 'start="soon" weight="x" type="mutual"')), 2, "a-b"),
        (
            gexf(gexf_node("a", "x") + gexf_node("b", 1, key="9"), edge(*"ab"), gexf_attribute()),
            2,
            "a-b",
        ),
        (graphml("", f'<node id="c"><graph>{A_B}{edge(*"ab")}</graph></node>'), 3, "a-b"),
        (
            'graph [ node [ id 1 name "a" ] node [ id 2 name "b" ] '
            'node [ label "c" ] edge [ source 1 target 2 ] ]',
            3,
            "a-b",
        ),
        (
            'graph [ node [ id 1 label "a" name "x" graph [ node [ id 2 ] ] ] '
            "edge [ source 1 target 2 ] ]",
            2,
            "2-a",
        ),
        ("graph [ node [ id 1 2010 -INF a [ b 1 b 2 ] ] ]", 1, ""),
        ("*Vertices 3 1\n*Edges\n1 2\n1 3 0.5 c Blue\n", 3, "1-2 1-3"),
        ("*Vertices 5 2\n*Matrix\n1 0 0\n0 2 1\n", 5, "1-3 2-4 2-5"),
        ("*vertices 3\n*matrix\n0 1 0 1\n0 0\n0 0 0\n", 3, "1-2"),
        ('*Network x\n*Vertices 3\n2 "b c" 0.1 0.2\n*Arcs\n1: 1 2 1 [4]\n', 3, "1-b c"),
        ("*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n", 2, "1-2"),
        ('[["a", "b"], ["b", 3]]', 3, "3-b a-b"),
        ('[["source", "target"], ["a", "b"]]', 2, "a-b"),
        ('[["start", "end"], ["end", "b"]]', 3, "b-end end-start"),
        ('{"vertices": [1, 2, 3], "edges": [[1, 2]]}', 3, "1-2"),
        ('[["a", "b", 2], ["b", "c", {}]]', 3, "a-b b-c"),
        ('[{"from": 1, "to": 2}, {"source": 2, "target": 3}]', 3, "1-2 2-3"),
        ('{"edges": [[1, 2, 3]]}', 2, "1-2"),
        ('{"nodes": ["a", "b", "c"], "links": [[0, 2]]}', 3, "a-c"),
        ('{"nodes": [{"id": "7"}, {"id": "8"}], "links": [[7, 8]]}', 2, "7-8"),
        ('{"nodes": [{"id": [0, 1]}, {"id": 2}], "links": [[[0, 1], 2]]}', 2, "(0, 1)-2"),
        (
            '{"nodes": [{"id": "a"}, {"id": "b"}], '
            '"links": [{"source": {"id": "a"}, "target": "b"}]}',
            2,
            "a-b",
        ),
        (
            '{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}',
            2,
            "a-b",
        ),
        (
            '[{"data": {"id": "a"}}, {"data": {"id": "b"}}, '
            '{"data": {"source": "a", "target": "b"}}]',
            2,
            "a-b",
        ),
    ],
)
def test_what_a_specification_allows(content, n, edges):
    graph = read(content)
    assert (graph.n_vertices, spelt_edges(graph)) == (n, edges)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gexf(A_B, edge(*"ac")), "line 3: an edge names 'c', which is not a node"),
        (gexf(A_B + '<node id="a" label="x"/>'), "line 2: a second node has the id 'a'"),
        (gexf(A_B, '<edge source="a"/>'), "line 3: this edge has no target"),
        (gexf('<node id="R&D"/>'), "line 2: .* a bare &"),
        (gexf("<node id='a'>"), "line 2: .* closes another"),
        (graphml("", '<locator href="other"/>'), "line 2: .* another file"),
        ("graph [ node [ id 1 ] ]\nedge [ source 1 target 1 ]", "line 2: .* outside the graph"),
        ("graph [\nedge [ source 1 target 2 target 3 ] ]", "line 2: .* more than one target"),
        ("*Vertices 4 1\n*Matrix\n1 0\n", "line 2: the matrix has 2 entries, and not 1 by 3"),
        ("*Vertices 2\n*Matrix\n0 1\nx 0\n", "line 4: the matrix holds 'x'"),
        ("*Vertices 4\n*Edges\n1 2\n1 3 2 4\n", "line 4: '4' is left over"),
        ("*Vertices 2\n*Edges\n1\n", "line 3: an edge needs two vertices"),
        ('*Vertices 1\n1 "a"\n2 "b"\n*Edges\n', "line 3: vertex 2 is outside"),
        ("*Vertices 1\n*Edges\n*Vertices 1\n*Edges\n", "line 3: a second network"),
        ("*Vertices 1\n*Events\n", "line 2: the section '.Events' is not supported"),
        ('{"nodes": ["a"],\n"links": [\n{"u": 1}]}', r"at \['links'\]\[0\]: an edge needs"),
        (
            '{"nodes": ["a", "b"],\n"links": [["a", "b"],\n["a", "c"]]}',
            r"at \['links'\]\[1\]: .* names 'c'",
        ),
        ('{"nodes": ["a", "b"], "links": [[1, 2]]}', "names 1, which is not a node"),
        ('{"nodes": ["1", "0", "2"], "links": [[0, 2]]}', "could be positions too"),
        ('{"edges": [[1, 2]], "edges": [[2, 3]]}', "the key 'edges' comes twice"),
        ('{"graph": [], "nodes": [], "adjacency": []}', "without one list called edges"),
        ("[[0, 1, 1], [1, 0, 0], [1, 0, 0]]", "a third vertex"),
        ("[[1, 2],\n[2, null]]", r"at \[1\]: .* named by a text or a number"),
        ("[[1, 2],\n[2, 3],]", "line 2: broken JSON"),
        ("[[1, 2],\n[2, ", "line 2: the JSON is cut off"),
        ('[["a", "\\ud800"]]', "half of a character"),
        ("e 1 2\np edge 2 1\ne 1 2\n", "line 1: an edge comes before the header"),
        ("%%MatrixMarket vector coordinate real general\n5 2\n1 3\n4 2\n", "line 1: .* a vector"),
        (">>graph6<<Dh", "the graph6 file is cut off or damaged"),
        ("&DI?AO?\n", "a digraph6 file"),
    ],
)
def test_what_it_does_not(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "weights"),
    [
        (
            gexf(
                gexf_node("a", 2.5) + node("b"),
                "",
                gexf_attribute("WEIGHT", "long", default=DEFAULT),
            ),
            [2.5, 4],
        ),
        (gexf(gexf_node("a", 2, 2.0), "", gexf_attribute(kind="string")), [2]),
        (
            gexf(
                gexf_node("a", 2),
                "",
                gexf_attribute() + gexf_attribute("x", of="edge", default=DEFAULT),
            ),
            [2],
        ),
        (gexf(gexf_node("a", 2, key="weight")), [2]),
        (graphml(key("k", default=DEFAULT), node("a", k=" 2 ") + node("b")), [2, 4]),
        (graphml(key("k", "Weight") + key("m"), node("a", k=1, m=2)), [2]),
        ("p edge 3 1\nn 2 5\nn 2 5.0\ne 1 2\n", [1, 5, 1]),
        ("p edge 2 1\nv 1 3\nv 2 4\ne 1 2\n", [3, 4]),
        ("p edge 2 1\nd 2 L2\nv 1 3\nv 2 4\ne 1 2\n", [1, 1]),  # these are coordinates
        ("p edge 2 1\ne 1 2\n", [1, 1]),
        (
            json.dumps(
                {
                    "nodes": [{"key": "a", "attributes": {"weight": "3", "name": "x"}}],
                    "edges": [["a", "a"]],
                }
            ),
            [3],
        ),
    ],
)
def test_a_files_own_weights(content, weights):
    assert own_weights(read(content)) == weights


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gexf(gexf_node("a", 1, 2), "", gexf_attribute()), "line 2: .* a second weight, '2'"),
        (gexf(gexf_node("a", "[1, 2]"), "", gexf_attribute()), r"line 2: .* not '\[1, 2\]'"),
        (graphml(key("k"), node("a", k=1) + "\n" + node("b")), "line 3: vertex 'b' has no weight"),
        ("graph [ node [ id 1\nweight 1.5.0 ] ]", "line 1: .* not '1.5.0'"),
        ("p edge 2 0\nn 1 5\nn 1 6\n", "line 3: vertex 1 has a second weight, '6'"),
        ("p edge 2 0\nn 1 5\nn 0 6\n", "line 3: vertex 0 is outside"),
        ("p edge 2 0\nn 1 5\nn 2\n", "line 3: .* a vertex and a number"),
        ("n 1 5\np edge 2 1\ne 1 2\n", "line 1: a weight comes before the header"),
        ("p td 2 1\n1 2\n", "no weights of its own"),
        ("2 1 10 2\n1 1 2\n1 1 1\n", "several weights"),
        ("3 1 10\n1 2\n1 1\n", "line 3: vertex 3 has no weight"),
    ],
)
def test_a_faulty_weight_matters_only_if_weights_are_used(content, message):
    graph = read(content)
    assert cc.solve(graph).optimal
    with pytest.raises(ValueError, match=message):
        cc.solve(graph, weights=True)


def test_a_dimacs_file_with_no_weights_says_that_all_are_1():
    graph = read("p edge 2 1\ne 1 2\n")
    assert cc.solve(graph).notes == ()
    assert "each vertex weighs 1" in cc.solve(graph, weights=True).notes[0]


ONE_DOUBLED_ARC = {
    "konect": "% asym positive\n1 2 5\n2 1 5\n",
    "dimacs": "p sp 2 2\na 1 2 5\na 2 1 5\n",
    "pajek": "*Vertices 2\n*Arcs\n1 2 5\n2 1 5\n",
    "gml": "graph [ directed 1 node [ id 1 ] node [ id 2 ] "
    "edge [ source 1 target 2 weight 5 ] edge [ source 2 target 1 ] ]",
    "graphml": graphml(
        '<key id="w" for="edge" attr.name="weight"/>',
        A_B + edge(*"ab", 'directed="true"') + edge(*"ba"),
    ),
    "gexf": gexf(A_B, edge(*"ab", 'weight="5"') + edge(*"ba"), graph='defaultedgetype="directed"'),
    "json": '{"directed": true, "edges": [[1, 2, 5], [2, 1, 5]]}',
}


@pytest.mark.parametrize("name", ONE_DOUBLED_ARC)
def test_a_note_in_one_format_is_a_note_in_all(name):
    notes = " ".join(read(ONE_DOUBLED_ARC[name]).notes)
    assert all(word in notes for word in ("directions", "weights", "count once"))


@pytest.mark.parametrize(
    "content",
    [
        "1 02\n2 1\n",
        "02 1 2\n1 02\n2 02\n",
        ",02,2\n02,0,1\n2,1,0\n",
        '[["02", "2"]]',
        graphml("", node("02") + node("2")),
    ],
)
def test_a_number_spelt_in_two_ways_gets_a_note_in_every_format(content):
    assert "02 and 2 are two vertices" in " ".join(read(content).notes)
