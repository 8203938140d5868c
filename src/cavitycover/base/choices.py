"""The choices that users spell out. Importing this is free, so `--help` can list them."""

METHODS = ("auto", "survey", "warning", "leaf-removal", "glr", "gazmuri")
FORMATS = ("dimacs", "pace", "metis", "mtx", "edges", "csv", "tsv", "gml", "graphml")
OUTPUT_FORMATS = ("list", "pace", "csv")
