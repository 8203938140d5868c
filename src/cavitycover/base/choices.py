"""The choices that users spell out. Importing this is free, so `--help` can list them."""

METHODS = ("auto", "survey", "clique-survey", "warning", "leaf-removal", "glr", "gazmuri")
FORMATS = (
    *("edges", "csv", "tsv", "adjlist", "matrix", "sif", "xlsx", "parquet"),
    *("dimacs", "pace", "metis", "mtx"),
    *("gml", "graphml", "gexf", "pajek", "json", "graph6", "sparse6"),
)
OUTPUT_FORMATS = ("list", "pace", "csv")
