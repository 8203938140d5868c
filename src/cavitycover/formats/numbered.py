"""Formats whose header declares the vertices 1 to n: DIMACS, PACE, Matrix Market and METIS."""

import re

import numpy as np

from cavitycover.formats.fields import Fields, split
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import Graph, adjacency_of, build_graph

WEIGHTS_NOTE = "the weights in the file are ignored"
BANNER = re.compile(rb"^[ \t]*%+[ \t]*MatrixMarket(.*)", re.IGNORECASE | re.MULTILINE)


def _starts_with(fields: Fields, letters: bytes) -> np.ndarray:
    return np.isin(fields.initials(), list(letters))


def _numbered_graph(text: Text, ends: np.ndarray, n: int) -> Graph:
    return build_graph(ends.reshape(-1, 2), n, range(1, n + 1), text.notes)


def read_dimacs(text: Text) -> Graph:
    """`p edge n m`, then `e u v`. PACE has `p td n m` and bare `u v`."""
    fields = split(text)
    lines = fields.select(~_starts_with(fields, b"\ncC#%"))
    edge_like = _starts_with(lines, b"eEaA0123456789")
    candidates = np.flatnonzero(_starts_with(lines, b"pP")).tolist()
    headers = [row for row in candidates if lines.words(row)[0] in "pP"]
    if not headers:
        raise text.error(0, "no DIMACS or PACE header, such as 'p edge 5 7'")
    if len(headers) > 1:
        raise lines.error(headers[1], "a second header; a file can hold one graph")
    n, m = lines.counts(headers[0], lines.words(headers[0])[2:4])
    for early in np.flatnonzero(edge_like[: headers[0]]).tolist():  # a title is fine here
        if re.fullmatch(r"([ea] )?\d+ \d+", " ".join(lines.words(early))):
            raise lines.error(early, "an edge comes before the header")
    body, edge_like = lines.select(slice(headers[0] + 1, None)), edge_like[headers[0] + 1 :]
    lettered = body.initials() > ord("9")
    is_letter = body.stop[body.first] - body.start[body.first] == 1
    vertex_weights = _starts_with(body, b"nvw") & is_letter
    for odd in np.flatnonzero(~(edge_like & (is_letter | ~lettered) | vertex_weights))[:1]:
        raise body.error(odd, f"expected an edge or a comment, not {body.words(odd)[0][:40]!r}")
    edges = body._replace(first=body.first + lettered, count=body.count - lettered)
    for empty in np.flatnonzero(edges.count == 0)[:1]:
        raise body.error(empty, "an edge needs two vertices; the file may be cut off")
    edges = edges.select(edge_like)
    ends = edges.vertex_ids(edges.ends(), n)
    edges.expect_edges(m)
    if vertex_weights.any() or (edges.count > 2).any():
        text.notes.append(WEIGHTS_NOTE)
    return _numbered_graph(text, ends, n)


def read_matrix_market(text: Text) -> Graph:
    banner = BANNER.search(text.data, 0, 100_000)
    if banner and b"array" in banner[1].lower():
        raise text.error(banner.start(), "a dense matrix; only the coordinate format is read")
    fields = split(text)
    lines = fields.select(~_starts_with(fields, b"\n#%"))
    if banner:
        lines = lines.select(lines.start[lines.first] > banner.start())
    if not len(lines.count):
        raise text.error_at_end("the line with the matrix's size is missing")
    size = lines.words(0)
    if len(size) != 3:
        raise lines.error(0, "expected the numbers of rows, columns and entries")
    n, m = lines.counts(0, size[::2])
    if size[1].lstrip("0") != size[0].lstrip("0"):
        raise lines.error(0, f"an adjacency matrix must be square, not {n} by {size[1][:40]}")
    entries = lines.select(slice(1, None))
    ends = entries.vertex_ids(entries.ends(), n)
    entries.expect_edges(m)
    if (entries.count > 2).any():
        text.notes.append(WEIGHTS_NOTE)
    return _numbered_graph(text, ends, n)


def read_metis(text: Text) -> Graph:
    """`n m [code [weights]]`, then one line of neighbours for each vertex."""
    fields = split(text)
    lines = fields.select(~_starts_with(fields, b"#%"))
    filled = np.flatnonzero(lines.count)
    if not len(filled):
        raise text.error(0, "the METIS header is missing")
    header = lines.words(filled[0])
    n, m, code, weights = [*lines.counts(filled[0], header[:4]), 0, 0][:4]
    if len(header) > 4 or not re.fullmatch("[01]{1,3}", str(code)):
        raise lines.error(filled[0], "a METIS header is 'n m', with a weight code such as 011")
    rows = lines.select(slice(filled[0] + 1, filled[-1] + 1))
    if len(rows.count) > n:
        extra = n + np.flatnonzero(rows.count[n:])[0]
        raise rows.error(extra, f"more lines than the {n:,} vertices in the header")
    skipped, stride = code // 100 + code // 10 % 10 * min(max(weights, 1), 10**6), 1 + code % 10
    degrees, odd = np.divmod((rows.count - skipped).clip(0), stride)
    for bad in np.flatnonzero(odd | (rows.count > 0) & (rows.count < skipped))[:1]:
        raise rows.error(bad, f"the line does not fit the weight code {code}; is it cut off?")
    owners = np.repeat(np.arange(len(degrees), dtype=np.uint32), degrees)
    within = np.arange(len(owners)) - (np.cumsum(degrees) - degrees)[owners]
    others = rows.vertex_ids(rows.first[owners] + skipped + stride * within, n)
    loops = np.count_nonzero(owners == others)
    if len(owners) + loops < 2 * m and (len(owners) != m or len(rows.count) < n):
        raise text.error_at_end(
            f"the file is cut off: its header declares {m:,} edges, but it has {len(owners) // 2:,}"
        )
    pairs = np.column_stack([owners, others])
    _check_symmetry(rows, pairs, n)
    if len(owners) - loops > 2 * m or len(owners) + loops < 2 * m:
        text.notes.append(f"the header declares {m:,} edges; {len(owners) // 2:,} were read")
    if code:
        text.notes.append(WEIGHTS_NOTE)
    return _numbered_graph(text, pairs[owners <= others], n)


def _check_symmetry(rows: Fields, pairs: np.ndarray, n: int) -> None:
    upward = pairs[:, 0] < pairs[:, 1]
    up, down = adjacency_of(pairs[upward], n), adjacency_of(pairs[~upward], n)
    if not all(map(np.array_equal, up, down)):
        listed = pairs.astype(np.int64)
        u, v = listed[~np.isin(listed @ [n, 1], listed @ [1, n])][0]
        raise rows.error(u, f"vertex {u + 1} lists {v + 1}, but {v + 1} does not list {u + 1}")
