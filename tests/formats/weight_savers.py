"""Ways in which people save weights: in a table of their own, or within the graph's file.

Each saver takes a NetworkX graph whose nodes have a "weight", and gives text or bytes.
"""

import json

import networkx as nx
import numpy as np
import pandas as pd

from tests.formats.savers import by_igraph, by_networkx, frame, lines, written


def nodes(graph, label="node", weight="weight", **extras):
    table = pd.DataFrame(list(graph.nodes(data="weight")), columns=[label, weight], dtype=object)
    chance = np.random.default_rng(len(graph))
    kinds = {
        "word": chance.choice(["north", "south east"], len(table)),
        "real": chance.uniform(size=len(table)),
        "whole": chance.integers(0, 5, len(table)),
        "shuffled": chance.permutation(table[label].to_numpy()),
        "gaps": chance.choice(["", "see me"], len(table)),
        "name": [f"Stop {k}" for k in range(len(table))],
    }
    return table.assign(**{name: kinds[kind] for name, kind in extras.items()})


def bare(table, **options):
    return table.to_csv(index=False, header=False, **options)


def headed(table, **options):
    return table.to_csv(index=False, **options)


def spelt(graph, spell, between):
    return lines(f"{v}{between}{spell(weight)}" for v, weight in graph.nodes(data="weight"))


def german(number, decimals=""):
    return f"{number:,{decimals}}".translate(str.maketrans(",.", ".,"))


def book(graph):
    def write(stream):
        with pd.ExcelWriter(stream) as writer:
            frame(graph, weight="whole").to_excel(writer, sheet_name="Links", index=False)
            pd.DataFrame({"about": ["A survey"]}).to_excel(writer, sheet_name="Notes")
            nodes(graph).to_excel(writer, sheet_name="Places", startrow=2, startcol=1)

    return written(write)


def typed(table):
    return table.infer_objects()


TABLES_TO_READ = {
    "bare.txt": lambda g: bare(nodes(g), sep=" "),
    "bare.csv": lambda g: bare(nodes(g)),
    "bare.tsv": lambda g: bare(nodes(g, region="word"), sep="\t"),
    "plain.csv": lambda g: headed(nodes(g)),
    "odd-names.csv": lambda g: headed(nodes(g, "Ort", "Preis"), sep=";"),
    "reversed.csv": lambda g: headed(nodes(g).iloc[::-1, ::-1]),
    "titled.csv": lambda g: "Costs of 2024\n\n# checked\n" + headed(nodes(g, "vertex", "cost")),
    "titled.txt": lambda g: "A list of weights\n" + bare(nodes(g), sep=" "),
    "quoted.csv": lambda g: headed(nodes(g), quoting=1),
    "gephi.csv": lambda g: headed(nodes(g, "Id", "Weight", timeset="gaps", Degree="whole")),
    "many.csv": lambda g: headed(
        nodes(g, x="real", rank="shuffled", region="word")[
            ["x", "weight", "rank", "node", "region"]
        ]
    ),
    "units.tsv": lambda g: headed(nodes(g, "Node ID", "Weight (kg)", year="whole"), sep="\t"),
    "left-over.csv": lambda g: headed(nodes(g, "name", "price", region="word", note="gaps")),
    "pandas.csv": lambda g: nodes(g).iloc[::-1].reset_index(drop=True).to_csv(),
    "pandas-index.csv": lambda g: nodes(g, x="real").set_index("node").rename_axis(None).to_csv(),
    "pandas-series.csv": lambda g: pd.Series(dict(g.nodes(data="weight"))).to_csv(),
    "pandas-unnamed.csv": lambda g: headed(nodes(g, 0, 1)),
    "pandas-default.csv": lambda g: nodes(g, 0, 1).to_csv(),
    "pandas-unnamed.tsv": lambda g: headed(nodes(g, 0, 1), sep="\t"),
    "printed.txt": lambda g: nodes(g).to_string(index=False),
    "markdown.txt": lambda g: nodes(g).to_markdown(index=False, disable_numparse=True),
    "r.txt": lambda g: nodes(g).to_csv(sep=" ", quoting=2, index_label=False),
    "r-vector.txt": lambda g: (
        nodes(g, weight="x").set_index("node").to_csv(sep=" ", index_label=False)
    ),
    "superset.csv": lambda g: "node,weight\nnowhere,NA\n" + bare(nodes(g)) + "Total,99\n",
    "twice.csv": lambda g: bare(nodes(g)) + spelt(g, float, ","),
    "german.csv": lambda g: spelt(g, lambda weight: german(weight, ".4f"), ";"),
    "german.txt": lambda g: spelt(g, lambda weight: german(weight, ".4f"), " "),
    "swiss.csv": lambda g: spelt(g, lambda weight: f"{weight:,.4f}".replace(",", "'"), ";"),
    "dollars.csv": lambda g: spelt(g, lambda weight: f'"${weight:,.4f}"', ","),
    "scientific.txt": lambda g: spelt(g, lambda weight: f"{weight:.18e}", "  "),
    "remarks.txt": lambda g: spelt(g, lambda weight: f"{weight} # from 2 sources", " "),
    "a.xlsx": lambda g: written(nodes(g, x="real").to_excel),
    "book.xlsx": book,
    "a.parquet": lambda g: typed(nodes(g, x="real")).to_parquet(),
    "index.parquet": lambda g: typed(nodes(g)).set_index("node").to_parquet(),
}
REFUSED_WITH_THOUSANDS = {
    "points.csv": lambda g: spelt(g, german, ";"),
    "commas.tsv": lambda g: spelt(g, lambda weight: f"{weight:,}", "\t"),
    "bare-commas.csv": lambda g: spelt(g, lambda weight: f"{weight:,}", ","),
    "spaces.txt": lambda g: spelt(g, lambda weight: f"{weight:,}".replace(",", " "), " "),
}
REFUSED_WITH_FRACTIONS = {
    "decimal-commas.csv": lambda g: (
        "who,price\n" + spelt(g, lambda w: str(w).replace(".", ","), ",")
    ),
}
TABLES_TO_REFUSE = {
    "two-numbers.csv": lambda g: headed(nodes(g, weight="price", year="whole")),
    "two-labels.csv": lambda g: headed(nodes(g, "Ort", other="shuffled")),
    "id-and-label.csv": lambda g: headed(nodes(g, "Id", Label="shuffled")),
    "three-bare.txt": lambda g: bare(nodes(g, x="whole").iloc[:, [0, 2, 1]], sep=" "),
    "sideways.csv": lambda g: bare(nodes(g).T),
    "a.json": lambda g: json.dumps(dict(g.nodes(data="weight")), indent=1),
}
TABLES = TABLES_TO_READ | REFUSED_WITH_THOUSANDS | REFUSED_WITH_FRACTIONS | TABLES_TO_REFUSE


def is_refused(name, weights):
    if name in REFUSED_WITH_THOUSANDS:
        return max(weights) >= 1000
    if name in REFUSED_WITH_FRACTIONS:
        return isinstance(weights[0], float)
    return name in TABLES_TO_REFUSE


def numbered(graph, first):
    return nx.convert_node_labels_to_integers(graph, first)


def dimacs(graph):
    graph = numbered(graph, 1)
    weights = [f"n {v} {weight}" for v, weight in graph.nodes(data="weight") if weight != 1]
    edges = [f"e {u} {v}" for u, v in graph.edges]
    return lines([f"p edge {len(graph)} {len(edges)}", *weights, *edges])


def metis(graph):
    graph = numbered(graph, 1)
    rows = (" ".join(map(str, [weight, *graph[v]])) for v, weight in graph.nodes(data="weight"))
    return lines([f"{len(graph)} {graph.size()} 10", *rows])


def counted(graph, first, between):
    graph = numbered(graph, first)
    weights = between.join(str(weight) for _, weight in graph.nodes(data="weight"))
    return lines([f"{len(graph)} {graph.size()}", weights, *(f"{u} {v}" for u, v in graph.edges)])


def counted_by_vertex(graph):
    graph = numbered(graph, 1)
    rows = [*graph.nodes(data="weight"), *graph.edges]
    return lines([f"{len(graph)} {graph.size()}", *(f"{a} {b}" for a, b in rows)])


def above_matrix(graph):
    matrix = nx.to_numpy_array(graph, dtype=int).tolist()
    rows = [[len(graph)], [weight for _, weight in graph.nodes(data="weight")], *matrix]
    return lines(" ".join(map(str, row)) for row in rows)


def links(graph, edge, node=lambda v: v):
    listed = [{"id": node(v), "Weight": weight} for v, weight in graph.nodes(data="weight")]
    return json.dumps({"nodes": listed, "edges": [edge(u, v) for u, v in graph.edges]})


# In these, the vertices keep their order, but not always their labels.
GRAPHS_WITH_WEIGHTS = {
    "a.col": dimacs,
    "a.graph": metis,
    "counted.txt": lambda g: counted(g, 0, " "),
    "counted-lines.txt": lambda g: counted(g, 1, "\n"),
    "counted-by-vertex.txt": counted_by_vertex,
    "above-matrix.txt": above_matrix,
    "a.gml": by_networkx(nx.write_gml),
    "a.graphml": by_networkx(nx.write_graphml),
    "a.gexf": by_networkx(nx.write_gexf),
    "igraph.gml": by_igraph("gml"),
    "igraph.graphml": by_igraph("graphml"),
    "node-link.json": lambda g: json.dumps(nx.node_link_data(g, edges="links")),
    "a.cyjs": lambda g: json.dumps(nx.cytoscape_data(g)),
    "from-to.json": lambda g: links(g, lambda u, v: {"from": u, "to": v}),
    "pairs.json": lambda g: links(g, lambda u, v: [u, v]),
    "positions.json": lambda g: links(
        numbered(g, 0), lambda u, v: {"source": u, "target": v}, "n{}".format
    ),
}
