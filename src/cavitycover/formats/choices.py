"""What users can name in flags. This module imports nothing, so `--help` can list them."""

_TABLES = ("edges", "csv", "tsv", "adjlist", "matrix", "sif", "xlsx", "parquet")
_NUMBERED = ("dimacs", "pace", "metis", "mtx")
_OTHERS = ("gml", "graphml", "gexf", "pajek", "json", "graph6", "sparse6")

FORMATS = _TABLES + _NUMBERED + _OTHERS
DECIMAL_MARKS = {"point": ".", "comma": ","}
OUTPUT_FORMATS = ("list", "pace", "csv")
PICTURE_FORMATS = ("png", "pdf", "svg")
PICTURE_ENDINGS = ".png, .pdf or .svg"  # the same in words
