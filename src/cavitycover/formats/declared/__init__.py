"""The formats that say what they are. `signatures` tells which a text is.

DIMACS, METIS, Matrix Market and Pajek number their vertices, and share `numbered`. GML, GraphML,
GEXF and JSON declare nodes by their ids, and hand them to `collector`. Each has a parser of ours
only because other libraries fail on ordinary files: NetworkX on repeated edges in GML, on two-mode
Pajek and on much of GEXF, and igraph on DIMACS and PACE.
"""
