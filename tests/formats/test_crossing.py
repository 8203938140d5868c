"""Every shape of table, below every title and header, with every delimiter and encoding."""

from itertools import cycle, product

import networkx as nx
import pytest

from cavitycover.base.errors import InputError
from cavitycover.formats.source import load_text
from tests.formats.reading import edges_of, read, stream_of, suggested_options
from tests.formats.savers import lines

TREES = ["oak", "ash", "elm", "fir", "yew", "rowan", "alder", "hazel", "holly", "birch", "beech"]
TREES += ["larch", "épicéa", "pine"]
GRAPH = nx.gnm_random_graph(len(TREES), 28, seed=3)
LABELLINGS = {"numbers": [str(k + 1) for k in GRAPH], "words": TREES}


def listed_once(graph):
    return [line.split() for line in nx.generate_adjlist(graph)]


# For each shape: a file name, its rows, and its header in familiar words and in unfamiliar ones.
EDGE_HEADERS = ("source target", "Who Whom")
LIST_HEADERS = ("node neighbours", "Tree Touches")
SHAPES = {
    "edges": ("a.txt", lambda g: g.edges, EDGE_HEADERS),
    "weighted": (
        "a.txt",
        lambda g: [(u, v, k / 8) for k, (u, v) in enumerate(g.edges)],
        [f"{header} strength" for header in EDGE_HEADERS],
    ),
    "lists": ("a.txt", lambda g: [(v, *g[v]) for v in g], LIST_HEADERS),
    "adjlist": ("a.adjlist", listed_once, LIST_HEADERS),
    "sif": (
        "a.sif",
        lambda g: [(u, "pp", v) for u, v in g.edges],
        ("source interaction target", "Who How Whom"),
    ),
    "matrix": ("a.txt", lambda g: [(v, *(int(u in g[v]) for u in g)) for v in g], ()),
}
TITLES = {
    "none": "",
    "comment": "# Bäume am Weg\n",
    "word": "Trees\n",
    "two words": "My trees\n",
    "sentence": "Trees that touch\n\n",
    "comma": "Trees that touch, 2019\n\n",
    "two lines": "Table 1: trees\nExported on 2020-03-01\n\n",
}
DELIMITERS = {"space": " ", "tab": "\t", "comma": ",", "semicolon": ";"}
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "cp1252")


def is_in_doubt(shape, labels, title, header, delimiter):
    """Return whether no general rule can tell this heading from a record."""
    has_unmarked_title = title not in ("none", "comment")
    if shape == "matrix":
        return False
    if header == "unfamiliar":
        return labels == "words" and shape != "weighted"  # where no word stands above numbers
    if header == "familiar" or (header == "marked" and shape not in ("lists", "adjlist")):
        return False
    if (title, delimiter) == ("comma", "comma"):  # "Trees that touch, 2019" is then two labels
        return True
    if labels == "numbers":
        return False
    if shape in ("edges", "weighted"):
        return delimiter == "space" and title in ("two words", "two lines")
    return has_unmarked_title


def headers_of(shape, graph):
    _, _, headers = SHAPES[shape]
    if shape == "matrix":
        return {"familiar": ["name", *graph]}
    familiar, unfamiliar = headers
    spelt = {"none": "", "familiar": familiar, "marked": f"#{familiar}", "unfamiliar": unfamiliar}
    return {kind: header.split() for kind, header in spelt.items()}


def is_the_graph(found, saved):
    edges = {frozenset(map(str, edge)) for edge in edges_of(found)}
    return found.n_vertices == len(saved) and edges == set(map(frozenset, saved.edges))


@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize("labels", LABELLINGS)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_table_is_read_rightly_or_refused_with_the_right_flag(shape, labels, title):
    name, rows_of, _ = SHAPES[shape]
    saved = nx.relabel_nodes(GRAPH, dict(enumerate(LABELLINGS[labels])))
    headers = headers_of(shape, saved)
    delimiters = ("space", "tab") if shape == "sif" else DELIMITERS
    for (header, delimiter), encoding in zip(product(headers, delimiters), cycle(ENCODINGS)):
        rows = filter(None, [headers[header], *rows_of(saved)])
        text = TITLES[title] + lines(DELIMITERS[delimiter].join(map(str, row)) for row in rows)
        # Every encoding gives the same text, so they can take turns at the slower rest.
        decoded = {load_text(stream_of(text.encode(each), name)).data for each in ENCODINGS}
        assert decoded == {text.encode()}
        content = text.encode(encoding)
        case = header, delimiter, encoding
        if not is_in_doubt(shape, labels, title, header, delimiter):
            assert is_the_graph(read(content, name), saved), case
            continue
        with pytest.raises(InputError) as refusal:
            read(content, name)
        followed = (read(content, name, **flags) for flags in suggested_options(refusal.value))
        assert any(is_the_graph(found, saved) for found in followed), case
