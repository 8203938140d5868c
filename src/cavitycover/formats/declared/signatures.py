"""The formats that announce themselves, by their content or else by the file's name."""

import re

from cavitycover.formats.declared.graph6 import is_graph6
from cavitycover.formats.declared.matrix_market import BANNER
from cavitycover.formats.options import FORMATS
from cavitycover.formats.source import Text

HEAD_BYTES = 1 << 18  # a format is told from the start of the text

# The start of an XML root tag, after any declarations and comments.
_XML = rb"\A\s*(?:<[?!](?:--(?s:.*?)--|[^>]*)>\s*)*+<(\w+:)?"
_DIMACS_SIGNS = (
    rb"^[ \t]*p[ \t]+(edges?|col|clq|td|tw|sp|vc)[ \t]+\d",  # the header of a known problem
    rb"\A(c.*\n|\n)*(e \d+ \d+\s*){3}",  # edges, with the header missing
    # The header of any problem, before nothing, an edge or a comment.
    rb"\A(\s*[c#%].*\n)*+\s*p[ \t]+\S+[ \t]+\d+[ \t]+\d+.*\s*(\Z|^(\d+|[a-z]) \d|^c\b)",
)
_LGL_SIGNS = (
    rb"\A(?=(# \S+\n([^\s#]+\n)+){2})",  # two vertices, each above its neighbours
    # With weights: a neighbour of the first vertex comes again as a vertex.
    rb"\A# \S+\n(?:[^\s#]+ [\d.]+\n)*?(?P<v>[^\s#]+) [\d.]+\n(?:.+\n){0,200}?# (?P=v)\n",
)
# The first that matches wins.
_SIGNATURES = {
    "gexf": _XML + rb"gexf\b",
    "graphml": rb"\A\s*<(\?xml|!|(\w+:)?graphml)",
    "mtx": BANNER.pattern,
    "pajek": rb"^[ \t]*\*vertices[ \t]+\d",
    "json": rb'\A\s*(\{\s*"|\[\s*[\[{]\s*("|\d+\s*,))',
    "graph6": rb"\A>>(graph|sparse)6<<",
    "gml": rb'^[ \t]*(\w+ "[^"\n]*" +)*graph\s*\[',
    "dimacs": b"|".join(_DIMACS_SIGNS),
}
_NOT_READ = {
    "a DOT file": rb"\A(?:\s*(?://.*|#.*|/\*(?s:.*?)\*/))*+\s*(strict\s+)?(di)?graph\b[^\n,{]*+\s*\{",
    "a TGF file": rb"\A((\d+)( [^\d\n].*| \2)?\n)++# *\n\d+ \d",
    "a GDF file": rb"\A\s*nodedef>",
    "an LGL file": b"|".join(_LGL_SIGNS),
    "a UCINET file": rb"\A\s*dl[\s,]+n[a-z]* *=",
    "a LEDA file": rb"^LEDA\.GRAPH",
    "an XGMML file": _XML + rb"graph\b",
    "a web page": rb"\A\s*<(!doctype )?html",
    "a digraph6 file": rb"\A>>digraph6<<|\A&[?-~]+\s*\Z",
    "a file of plantri, with a graph on each line": rb"\A(\d+ [a-z]+(,[a-z]+){3,}\n)+\Z",
    "a file of vertices and edges as gSpan has them": rb"\A(t .*\n)?(v \d.*\n)++e \d",
    "a SAT formula": rb"^p w?cnf ",
    "a hitting set problem": rb"^p hs \d",
    "a Git LFS pointer": rb"\Aversion \S+git-lfs",
}

_SUFFIXES = {
    "g6": "graph6",
    "s6": "graph6",
    "gml": "gml",
    "graphml": "graphml",
    "metis": "metis",
    "gexf": "gexf",
    "json": "json",
    "sif": "sif",
    "adjlist": "adjlist",
}
_SUFFIXES_NOT_READ = {
    "dot": "a DOT file",
    "gv": "a DOT file",
    "tgf": "a TGF file",
    "gdf": "a GDF file",
    "lgl": "an LGL file",
}
_DIMACS_SUFFIXES = ("dimacs", "clq", "col", "mis")


def declared_format(text: Text, table_flags: bool) -> str | None:
    """Return the format that the text announces, or None to leave it to be weighed as a table.

    One that we know and do not read is refused by its name. If the user has given `table_flags`,
    they outrank a mere suffix.
    """
    head = text.data[:HEAD_BYTES]
    unread = _first_match(_NOT_READ, head)
    if unread is None and not table_flags:
        unread = _SUFFIXES_NOT_READ.get(text.suffix)
    if unread:
        raise text.error(0, f"{unread}, which is not read; the formats are {', '.join(FORMATS)}")
    if announced := _first_match(_SIGNATURES, head):
        return announced

    lines = [line for line in head.split(b"\n") if line.strip() and line.lstrip()[:1] not in b"#%"]
    if lines and all(map(is_graph6, lines)):
        return "graph6"
    if lines and all(re.match(rb"c(\s|$)", line) for line in lines):
        could_be_edges_of_c = len(lines[0].split()) == 2 and text.suffix not in _DIMACS_SUFFIXES
        if not could_be_edges_of_c:
            raise text.error_at_end("the file is cut off: it has comments, but no DIMACS header")
    by_suffix = _SUFFIXES.get(text.suffix)
    is_a_table = by_suffix in ("sif", "adjlist")
    return by_suffix if is_a_table or not table_flags else None


def _first_match(signatures: dict[str, bytes], head: bytes) -> str | None:
    flags = re.IGNORECASE | re.MULTILINE
    return next((name for name, sign in signatures.items() if re.search(sign, head, flags)), None)
