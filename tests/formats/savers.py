"""Ways in which people save a graph. Each takes a NetworkX graph, and gives text or bytes."""

import io
import json
import random
import tempfile
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io


def examples():
    chance = random.Random(0)
    for graph in (
        nx.gnm_random_graph(14, 30, 3),
        nx.random_regular_graph(3, 12, 1),
        nx.karate_club_graph(),
    ):
        graph = nx.Graph(sorted(graph.edges))
        words = ["".join(chance.choices("aeioubdgklmnrst", k=6)).title() for _ in graph]
        for names in (range(len(graph)), range(1, len(graph) + 1), words):
            yield nx.relabel_nodes(graph, dict(enumerate(names)))


def frame(graph, names=("source", "target"), **columns):
    table, chance = pd.DataFrame(list(graph.edges), columns=list(names)), np.random.default_rng(0)
    kinds = {
        "real": chance.uniform(size=len(table)).round(3),
        "whole": chance.integers(1, 10, len(table)),
        "word": chance.choice(["friend", "kin"], len(table)),
        "year": chance.integers(1990, 2020, len(table)),
        "later": chance.integers(2000, 2025, len(table)),
        "time": chance.integers(10**9, 2 * 10**9, len(table)),
        "date": [f"2020-03-{day:02}" for day in chance.integers(1, 28, len(table))],
        "serial": range(1, len(table) + 1),
    }
    return table.assign(**{name: kinds[kind] for name, kind in columns.items()})


def rows(table, order=None, **options):
    return table[order or list(table)].to_csv(**{"index": False, **options})


def lines(each):
    return "".join(f"{line}\n" for line in each)


def written(write, *arguments, **options):
    write(stream := io.BytesIO(), *arguments, **options)
    return stream.getvalue()


def by_networkx(write, **options):
    return lambda graph: written(lambda stream: write(graph, stream, **options))


def by_igraph(layout):
    def save(graph):
        with tempfile.NamedTemporaryFile() as file:
            other = igraph.Graph.from_networkx(graph)
            del other.vs["_nx_name"]
            other.vs["name"] = list(map(str, graph))
            other.write(file.name, layout)
            return Path(file.name).read_bytes()

    return save


def matrix(graph):
    return nx.to_pandas_adjacency(graph, dtype=int)


def like_r(table, sep):
    table = table.set_axis([str(k + 1) for k in range(len(table))])
    return table.to_csv(sep=sep, quoting=2, index_label=False if sep == " " else None)


def neighbours(graph, after, between):
    return lines(f"{v}{after}{between.join(map(str, graph[v]))}" for v in graph)


BARE = {"header": False}
MUST_READ = {
    "plain.txt": lambda g: rows(frame(g), sep=" ", **BARE),
    "weighted.txt": lambda g: rows(frame(g, w="whole"), sep=" ", **BARE),
    "timed.tsv": lambda g: rows(frame(g, w="real", t="time"), sep="\t", **BARE),
    "typed.csv": lambda g: rows(frame(g, kind="word", on="date"), **BARE),
    "gephi.csv": lambda g: rows(frame(g, ("Source", "Target"), Type="word", Id="serial")),
    "value-first.csv": lambda g: rows(frame(g, n="whole"), ["n", "source", "target"]),
    "cytoscape.csv": lambda g: rows(frame(g, how="word"), ["source", "how", "target"]),
    "years.csv": lambda g: rows(frame(g, ("node1", "node2"), start="year", end="later")),
    "ids.csv": lambda g: rows(
        frame(g, ("gene_a", "gene_b"), id="serial"), ["id", "gene_a", "gene_b"]
    ),
    "pandas.csv": lambda g: frame(g, (0, 1)).to_csv(),
    "pandas-shuffled.tsv": lambda g: (
        frame(g, w="real").sample(frac=1, random_state=0).to_csv(sep="\t")
    ),
    "r.csv": lambda g: like_r(frame(g, ("V1", "V2")), ","),
    "r.txt": lambda g: like_r(frame(g, ("a", "b"), w="real"), " "),
    "matrix.csv": lambda g: matrix(g).to_csv(),
    "matrix-corner.tsv": lambda g: matrix(g).to_csv(sep="\t", index_label="name"),
    "matrix-header.csv": lambda g: (
        matrix(g).set_axis([f"V{k + 1}" for k in range(len(g))], axis=1).to_csv(index=False)
    ),
    "matrix-r.txt": lambda g: matrix(g).to_csv(sep=" ", quoting=2, index_label=False),
    "matrix-reordered.csv": lambda g: matrix(g).iloc[:, ::-1].to_csv(),
    "matrix-blanks.csv": lambda g: matrix(g).replace(0, "").to_csv(sep=";"),
    "matrix-truth.csv": lambda g: (matrix(g) > 0).to_csv(),
    "matrix-numpy.txt": lambda g: written(np.savetxt, 0.5 * matrix(g)),
    "matrix-upper.csv": lambda g: written(np.savetxt, np.triu(matrix(g)), "%d", ","),
    "dense.mtx": lambda g: written(scipy.io.mmwrite, matrix(g).to_numpy()),
    "dense-general.mtx": lambda g: written(scipy.io.mmwrite, np.triu(matrix(g)) * 0.1),
    "numpy.txt": lambda g: written(np.savetxt, list(nx.convert_node_labels_to_integers(g).edges)),
    "networkx.edgelist": by_networkx(nx.write_edgelist),
    "adjlist.txt": by_networkx(nx.write_adjlist),
    "adjlist.csv": by_networkx(nx.write_adjlist, delimiter=","),
    "both-ways.txt": lambda g: neighbours(g, " ", " "),
    "colons.txt": lambda g: neighbours(g, ": ", ", "),
    "a.sif": lambda g: neighbours(g, " pp ", " "),
    "a.net": by_networkx(nx.write_pajek),
    "a.gexf": by_networkx(nx.write_gexf),
    "graph6.txt": by_networkx(nx.write_graph6, header=False),
    "a.s6": by_networkx(nx.write_sparse6),
    "links.json": lambda g: json.dumps(nx.node_link_data(g, edges="links"), indent=1),
    "a.cyjs": lambda g: json.dumps(nx.cytoscape_data(g)),
    "igraph.net": by_igraph("pajek"),
    "igraph.gml": by_igraph("gml"),
    "igraph.graphml": by_igraph("graphml"),
    "igraph.ncol": by_igraph("ncol"),
    "igraph.adj": by_igraph("adjacency"),
    "a.xlsx": lambda g: written(frame(g, w="real").to_excel, startrow=2, startcol=1),
    "matrix.xlsx": lambda g: written(matrix(g).to_excel),
    "a.parquet": lambda g: frame(g, id="serial")[["id", "source", "target"]].to_parquet(),
    "matrix.parquet": lambda g: matrix(g).rename(index=str, columns=str).to_parquet(),
    "from-to-years.csv": lambda g: rows(
        frame(g, ("who", "whom"), **{"from": "year", "to": "later"})
    ),
    "dashes.txt": lambda g: lines(f"{u} -- {v}" for u, v in g.edges),
    "lists-with-header.csv": lambda g: "node,neighbours\n" + neighbours(g, ",", ","),
    "multiline.txt": by_networkx(nx.write_multiline_adjlist),
    "pairs.json": lambda g: json.dumps(list(g.edges), indent=1),
    "printed-frame.txt": lambda g: frame(g).to_string(),
    "markdown.txt": lambda g: frame(g).to_markdown(index=False),
}
# Words show which columns hold the vertices, and numbers do not.
READ_WITH_WORDS = {
    "index-only.csv": lambda g: frame(g).to_csv(**BARE),
    "id-first.txt": lambda g: rows(
        frame(g, id="serial"), ["id", "source", "target"], sep=" ", **BARE
    ),
    "odd-names.csv": lambda g: rows(frame(g, ("who", "whom"), no="serial"), ["no", "who", "whom"]),
    "time-first.txt": lambda g: rows(
        frame(g, t="time"), ["t", "source", "target"], sep=" ", **BARE
    ),
    "date-first.csv": lambda g: rows(frame(g, t="date"), ["t", "source", "target"], **BARE),
    "kind-first.csv": lambda g: rows(frame(g, t="word"), ["t", "source", "target"], **BARE),
    "weight-first.csv": lambda g: rows(frame(g, t="real"), ["t", "source", "target"], **BARE),
    "sif.txt": lambda g: rows(frame(g, t="word"), ["source", "t", "target"], sep=" ", **BARE),
    "matrix-header-only.csv": lambda g: rows(matrix(g)),
    "matrix-index-only.csv": lambda g: matrix(g).to_csv(**BARE),
}
READ_SOMETIMES = {
    "pandas-no-index.csv": lambda g: rows(frame(g, (0, 1))),
    "lists-padded.csv": lambda g: pd.DataFrame(
        [dict(enumerate(g[v])) for v in g], list(g)
    ).to_csv(),
}
MUST_REFUSE = {
    "arrows.txt": lambda g: lines(f"{u} -> {v};" for u, v in g.edges),
    "colon-pairs.txt": lambda g: lines(f"{u}: {v}" for u, v in g.edges),
    "igraph-print.txt": lambda g: lines(f"{u}--{v} {v}--{u}" for u, v in g.edges),
    "arrow-lists.txt": lambda g: neighbours(g, " -> ", ", "),
    "lists-in-cells.tsv": lambda g: neighbours(g, "\t", ","),
    "lists-quoted.csv": lambda g: pd.Series({v: list(g[v]) for v in g}).to_csv(),
    "lists-python.txt": lambda g: lines(f"{v}: {list(g[v])}" for v in g),
    "pairs.txt": lambda g: str(list(g.edges)),
    "adjacency.json": lambda g: json.dumps(nx.adjacency_data(g)),
    "printed.txt": lambda g: str(matrix(g).to_numpy()),
    "transposed.txt": lambda g: rows(frame(g).T, sep=" ", **BARE),
    "melted.csv": lambda g: matrix(g).stack().to_csv(**BARE),
    "incidence.txt": lambda g: written(np.savetxt, nx.incidence_matrix(g).toarray(), "%d"),
    "triangle.txt": lambda g: lines(
        " ".join(map(str, row[: k + 1])) for k, row in enumerate(matrix(g).to_numpy())
    ),
    "lgl.txt": by_igraph("lgl"),
    "dot.txt": by_igraph("dot"),
    "leda.txt": by_igraph("leda"),
    "tgf.txt": lambda g: lines(
        [
            *(f"{k} n{k}" for k in range(len(g))),
            "#",
            *(f"{u} {v}" for u, v in nx.convert_node_labels_to_integers(g).edges),
        ]
    ),
    "gdf.txt": lambda g: (
        lines(["nodedef>name VARCHAR", *g, "edgedef>node1 VARCHAR,node2 VARCHAR"])
        + rows(frame(g), **BARE)
    ),
}
SAVERS = MUST_READ | READ_WITH_WORDS | READ_SOMETIMES | MUST_REFUSE


def is_refused(name, graph):
    has_numbers = isinstance(next(iter(graph)), int)
    if name == "pandas-no-index.csv":  # its header 0,1 would be the only edge at vertex 0
        return has_numbers and 0 not in graph
    if name == "lists-padded.csv":  # pandas writes 4 as 4.0 in a column with gaps
        return has_numbers and not nx.is_regular(graph)
    return name in MUST_REFUSE or (name in READ_WITH_WORDS and has_numbers)
