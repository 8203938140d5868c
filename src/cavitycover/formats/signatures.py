"""The formats that announce themselves, by their content or else by the file's name."""

import re

from cavitycover.base.choices import FORMATS
from cavitycover.formats.numbered import BANNER
from cavitycover.formats.text import Text

HEAD_BYTES = 1 << 18
_XML = rb"\A\s*(?:<[?!](?:--(?s:.*?)--|[^>]*)>\s*)*+<(\w+:)?"
_SIGNATURES = {
    "gexf": _XML + rb"gexf\b",
    "graphml": rb"\A\s*<(\?xml|!|(\w+:)?graphml)",
    "mtx": BANNER.pattern,
    "pajek": rb"^[ \t]*\*vertices[ \t]+\d",
    "json": rb'\A\s*(\{\s*"|\[\s*[\[{]\s*("|\d+\s*,))',
    "graph6": rb"\A>>(graph|sparse)6<<|\A:[?-~]{2,}\s*\Z",
    "gml": rb'^[ \t]*(\w+ "[^"\n]*" +)*graph\s*\[',
    "dimacs": rb"^[ \t]*p[ \t]+(edges?|col|clq|td|tw|sp|vc)[ \t]+\d|\A(c.*\n|\n)*(e \d+ \d+\s*){3}"
    rb"|\A(\s*[c#%].*\n)*+\s*p[ \t]+\S+[ \t]+\d+[ \t]+\d+.*\s*(\Z|^(\d+|[a-z]) \d|^c\b)",
}
_NOT_READ = {
    "a DOT file": rb"\A(?:\s*(?://.*|#.*|/\*(?s:.*?)\*/))*+\s*(strict\s+)?(di)?graph\b[^\n,{]*\s*\{",
    "a TGF file": rb"\A((\d+)( [^\d\n].*| \2)?\n)++# *\n\d+ \d",
    "a GDF file": rb"\A\s*nodedef>",
    "an LGL file": rb"\A(?=(# \S+\n([^\s#]+\n)+){2})"
    rb"|\A# \S+\n(?:[^\s#]+ [\d.]+\n)*?([^\s#]+) [\d.]+\n(?:.+\n){0,200}?# \3\n",
    "a UCINET file": rb"\A\s*dl[\s,]+n[a-z]* *=",
    "a LEDA file": rb"^LEDA\.GRAPH",
    "an XGMML file": _XML + rb"graph\b",
    "a web page": rb"\A\s*<(!doctype )?html",
    "a SAT formula": rb"^p w?cnf ",
    "a hitting set problem": rb"^p hs \d",
    "a Git LFS pointer": rb"\Aversion \S+git-lfs",
}
_SUFFIXES = {"g6": "graph6", "s6": "graph6"} | {
    name: name for name in ("gml", "graphml", "metis", "gexf", "json", "sif", "adjlist")
}
_SUFFIXES_NOT_READ = {
    "dot": "a DOT",
    "gv": "a DOT",
    "tgf": "a TGF",
    "gdf": "a GDF",
    "lgl": "an LGL",
}
_DIMACS_SUFFIXES = ("dimacs", "clq", "col", "mis")


def declared_format(text: Text, table_flags: bool) -> str | None:
    """None leaves the file to be weighed as a table. Flags for tables outrank a mere name."""
    head, flags = text.data[:HEAD_BYTES], re.IGNORECASE | re.MULTILINE
    others = [what for what, signature in _NOT_READ.items() if re.search(signature, head, flags)]
    if text.suffix in _SUFFIXES_NOT_READ and not table_flags:
        others.append(f"{_SUFFIXES_NOT_READ[text.suffix]} file")
    if others:
        raise text.error(0, f"{others[0]}, which is not read; the formats are {', '.join(FORMATS)}")
    for name, signature in _SIGNATURES.items():
        if re.search(signature, head, flags):
            return name
    lines = [line for line in head.split(b"\n") if line.strip() and line.lstrip()[:1] not in b"#%"]
    if lines and all(map(_is_graph6, lines)):
        return "graph6"
    only_comments = lines and all(re.match(rb"c(\s|$)", line) for line in lines)
    if only_comments and (text.suffix in _DIMACS_SUFFIXES or len(lines[0].split()) != 2):
        raise text.error_at_end("the file is cut off: it has comments, but no DIMACS header")
    named = _SUFFIXES.get(text.suffix)
    return named if not table_flags or named in ("sif", "adjlist") else None


def _is_graph6(line: bytes) -> bool:
    """Its first character gives the number of vertices, and so its length."""
    line = line.strip()
    n = line[0] - 63
    fits = len(line) == 1 + -(-n * (n - 1) // 12) if n < 63 else len(line) > 300
    return n > 2 and fits and re.fullmatch(rb"[?-~]+", line) is not None
