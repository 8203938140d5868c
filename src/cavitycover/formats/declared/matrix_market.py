"""Matrix Market: a banner, a line with the matrix's size, and then its entries.

SciPy reads the entries. It gets a banner of ours, since collections misspell or omit theirs.
"""

import io
import re

import numpy as np

from cavitycover.formats.declared.numbered import check_edge_count, declared_counts, numbered_graph
from cavitycover.formats.refusals import AS_EDGE_LIST, Refusal, clipped, notes_on_edges
from cavitycover.formats.source import Text
from cavitycover.graphs.graph import Graph

BANNER = re.compile(rb"^[ \t]*%+[ \t]*MatrixMarket(.*)", re.IGNORECASE | re.MULTILINE)

_BANNER_BYTES = 100_000  # it is looked for within these
_FILLED_LINE = re.compile(rb"^[ \t]*[^\s%#].*", re.MULTILINE)
_OTHER_THAN_AN_ENTRY = re.compile(rb"\n(?![ \t]*+\d++[ \t]++\d++\s)(.*)")
_ENTRY_WITH_VALUE = re.compile(rb"\n[ \t]*+\d++[ \t]++\d++[ \t]++\S")
_VANISHING_EXPONENT = re.compile(rb"-(?<=[eE]-)\d{3,}")  # which would round an edge to none
_SYMMETRIES = (b"skew-symmetric", b"general", b"hermitian", b"symmetric")


def read_matrix_market(text: Text) -> Graph:
    """Return the graph of a square matrix in Matrix Market's format. A zero is no edge."""
    import scipy.io

    banner = BANNER.search(text.data, 0, _BANNER_BYTES)
    qualities = banner[1].lower() if banner else b""
    if banner and b"vector" in qualities:
        raise text.error(banner.start(), "this is a vector, and a graph needs a square matrix")
    size_line = _FILLED_LINE.search(text.data, banner.end() if banner else 0)
    if not size_line:
        raise text.error_at_end("the line with the matrix's size is missing")
    is_dense = b"array" in qualities
    to_standard = _standard_array if is_dense else _standard_coordinates
    n, standard = to_standard(text, size_line, qualities)
    standard = _VANISHING_EXPONENT.sub(b"-0", standard).replace(b",", b".")

    try:
        matrix = scipy.io.mmread(io.BytesIO(standard))
    except (ValueError, OverflowError) as error:
        where = re.match(r"Line (\d+)", str(error))
        lines_above = text.data.count(b"\n", 0, size_line.start())
        line = f", line {int(where[1]) - 1 + lines_above}" if where and not is_dense else ""
        cause = f"an entry's value is no number, or it lies outside the {n:,} rows and columns"
        raise Refusal(f"{text.name}{line}: {cause}") from None
    values = matrix if is_dense else matrix.data
    if np.isnan(values).any():
        raise Refusal(f"{text.name}: the matrix holds NaN; write 0 for no edge")
    if not is_dense and (n_zeros := np.count_nonzero(values == 0)):
        text.notes.append(f"a stored zero is no edge: {n_zeros:,} left out")
    text.notes += notes_on_edges(weighted=not standard.startswith(_banner(b"coordinate pattern")))
    return numbered_graph(text, np.column_stack(matrix.nonzero()), n, both_ways=is_dense)


def _banner(qualities: bytes) -> bytes:
    return b"%%MatrixMarket matrix " + qualities


def _size(text: Text, size_line: re.Match[bytes], *counted: str) -> tuple[int, int]:
    """Return the number of rows, and the line's last number."""
    words = size_line[0].decode().split()
    first_entry = _FILLED_LINE.search(text.data, size_line.end())
    is_like_an_entry = first_entry and len(first_entry[0].split()) == len(words) > 1
    readings = [AS_EDGE_LIST] if is_like_an_entry else []
    if len(words) != len(counted):
        cause = f"the line with the numbers of {', '.join(counted)} is missing"
        raise text.error(size_line.start(), cause, *readings)
    rows, columns = map(clipped, words[:2])
    if rows.lstrip("0") != columns.lstrip("0"):
        cause = f"an adjacency matrix must be square, not {rows} by {columns}"
        raise text.error(size_line.start(), cause, *readings)
    n, last = declared_counts(text, size_line.start(), [words[0], words[-1]])
    return n, last


def _standard_coordinates(
    text: Text, size_line: re.Match[bytes], qualities: bytes
) -> tuple[int, bytes]:
    """Return the number of rows, and a sparse matrix's file with its lines where they were."""
    n, n_declared = _size(text, size_line, "rows", "columns", "entries")

    def blanked(line: re.Match[bytes]) -> bytes:
        if _FILLED_LINE.match(line[1]):
            cause = "an entry needs the numbers of its row and its column; is the file cut off?"
            raise text.error(size_line.end() + line.end(), cause)
        return b"\n"

    body, n_blanked = _OTHER_THAN_AN_ENTRY.subn(blanked, text.data[size_line.end() :] + b"\n")
    n_entries = body.count(b"\n") - n_blanked
    check_edge_count(text, n_entries, n_declared)
    is_pattern = b"pattern" in qualities or not _ENTRY_WITH_VALUE.search(body)
    field = b"pattern" if is_pattern else b"complex" if b"complex" in qualities else b"real"
    return n, _banner(b"coordinate %b general\n%d %d %d" % (field, n, n, n_entries)) + body


def _standard_array(text: Text, size_line: re.Match[bytes], qualities: bytes) -> tuple[int, bytes]:
    """Return the number of rows, and a dense matrix's file. If symmetric, it holds a triangle."""
    n, _ = _size(text, size_line, "rows", "columns")
    symmetry = next((each for each in _SYMMETRIES if each in qualities), b"symmetric")
    triangle = n * (n + 1) // 2
    wanted = {b"general": n * n, b"skew-symmetric": triangle - n}.get(symmetry, triangle)
    field = b"complex" if b"complex" in qualities else b"real"
    values = _FILLED_LINE.findall(text.data, size_line.end())
    if field == b"real":
        values = b" ".join(values).split()
    if len(values) != wanted:
        cause = f"{len(values):,} entries, where its size calls for {wanted:,}; is it cut off?"
        raise text.error_at_end(cause)
    heading = _banner(b"array %b %b\n%d %d" % (field, symmetry, n, n))
    return n, b"\n".join([heading, *values, b""])
