"""Files of bare numbers that do not announce their format.

Such a file is METIS, or Matrix Market with no banner, or else a table. The first two start with a
line of counts, which the rest of the file must bear out.
"""

import re

from cavitycover.base.errors import InputError
from cavitycover.formats.declared.matrix_market import read_matrix_market
from cavitycover.formats.declared.metis import read_metis
from cavitycover.formats.declared.signatures import HEAD_BYTES
from cavitycover.formats.refusals import AS_EDGE_LIST, AS_LISTS, Reading, Refusal
from cavitycover.formats.source import Text
from cavitycover.formats.table.splitting import split_words
from cavitycover.formats.table.table import Table
from cavitycover.graphs.graph import Graph

# Below any comments, a line of two to four whole numbers.
_COUNTS = re.compile(rb"(?:\s*[#%].*\n)*+\s*(\d+)[ \t]+(\d+)([ \t]+\d+){0,2}[ \t]*(\n|\Z)")
_WORD_AFTER_NUMBER = re.compile(rb"^[^#%\n]*?\d[ \t]+[^\d\s]", re.MULTILINE)
_EDGE_LIST_SUFFIXES = ("edges", "edgelist", "el", "konect")
_METIS_SUFFIX = "graph"


def read_bare_numbers(text: Text) -> Graph | None:
    """Return the graph if the text is METIS or Matrix Market, or None to leave it as a table."""
    if text.suffix in ("csv", "tsv") or not _may_start_with_counts(text):
        return None
    lines = split_words(text)
    lines = lines[~lines.starts_with(b"\0#%")]
    if _is_matrix_market(lines):
        graph = read_matrix_market(text)
        graph.origin = "Matrix Market"
        return graph
    return _read_if_metis(text, lines)


def _may_start_with_counts(text: Text) -> bool:
    """Return whether the first line could be a matrix's size, or count the lines below it."""
    counts = _COUNTS.match(text.data)
    if not counts:
        return False
    is_a_square_matrix = counts[1] == counts[2] and counts[3]
    if is_a_square_matrix or text.suffix in (_METIS_SUFFIX, "mtx"):
        return True
    tail = text.data[-HEAD_BYTES:]
    end = len(text.data) - len(tail) + len(tail.rstrip())
    n_comments = sum(text.data.count(mark) for mark in b"#%" if mark in text.data)  # at most
    return text.data.count(b"\n", counts.end(), end) - n_comments <= float(counts[1])


def _is_matrix_market(lines: Table) -> bool:
    """Return whether the first line is "n n entries", and the others fit that."""
    size = lines.row(0)
    if len(size) != 3 or size[0] != size[1]:
        return False
    if (lines.numbers(lines.first) > float(size[0])).any():
        return False
    entries = lines[1:]
    n_entries = float(size[2])
    has_them_all = n_entries == len(entries)
    has_only_pairs = len(entries) > 0 and bool((entries.width == 2).all())
    if lines.source.suffix == "mtx":
        return has_them_all or has_only_pairs or n_entries > 1  # a METIS code could be 0 or 1
    return has_them_all and has_only_pairs


def _read_if_metis(text: Text, lines: Table) -> Graph | None:
    """Return the graph if the file is METIS, and None if not. Refuse it if it could be either."""
    is_named_metis = text.suffix == _METIS_SUFFIX
    is_rectangular = lines.width.min() == lines.width.max()
    if is_rectangular and text.suffix in _EDGE_LIST_SUFFIXES:
        return None
    try:
        graph = read_metis(text.copy())
    except InputError as error:
        has_words = _WORD_AFTER_NUMBER.search(text.data[:HEAD_BYTES])
        if is_named_metis and not is_rectangular and not has_words:
            raise Refusal(f"{error} (its name says METIS)", AS_EDGE_LIST) from None
        return None

    fits_its_header = graph.n_edges <= int(lines.row(0)[1])  # one with too few has been refused
    if is_named_metis or (fits_its_header and not is_rectangular):
        graph.origin = "METIS"
        return graph
    if not graph.n_edges:
        return None
    as_metis = Reading("METIS", format="metis")
    cause = "this is valid both as METIS and as a table"
    raise lines.error(0, cause, as_metis, AS_EDGE_LIST, AS_LISTS)
