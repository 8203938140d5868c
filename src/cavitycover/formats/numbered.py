"""Formats whose header declares the vertices 1 to n: DIMACS, PACE, Matrix Market and METIS."""

import re
from typing import Any

import numpy as np

from cavitycover.formats.fields import HUGE, Fields, split
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import EDGE_WEIGHTS_NOTE, Graph, adjacency_of, build_graph

BANNER = re.compile(rb"^[ \t]*%+[ \t]*MatrixMarket(.*)", re.IGNORECASE | re.MULTILINE)


def _starts_with(fields: Fields, letters: bytes) -> np.ndarray:
    return np.isin(fields.initials(), list(letters))


def _numbered_graph(text: Text, ends: np.ndarray, n: int, weights: Any = None) -> Graph:
    return build_graph(ends.reshape(-1, 2), n, range(1, n + 1), text.notes, weights)


def _vertex_weights(rows: Fields, vertices: np.ndarray, fields: np.ndarray, n: int) -> np.ndarray:
    """As the file spells them; they are checked only if they are used."""
    weights, whole = np.full(n, None), rows.numbers(fields)
    odd = (whole < 0) | (whole == HUGE)
    weights[vertices] = whole
    weights[vertices[odd]] = [rows.word(field) for field in fields[odd].tolist()]
    weights[np.bincount(vertices, minlength=n) > 1] = "given twice"
    return weights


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
    other_kind = is_letter & ~edge_like & np.isin(body.initials() | 32, list(range(97, 123)))
    for odd in np.flatnonzero(~(edge_like & (is_letter | ~lettered) | other_kind))[:1]:
        raise body.error(odd, f"expected an edge or a comment, not {body.words(odd)[0][:40]!r}")
    body, others = body.select(edge_like), body.select(other_kind)
    lettered = lettered[edge_like]
    edges = body._replace(first=body.first + lettered, count=body.count - lettered)
    for empty in np.flatnonzero(edges.count == 0)[:1]:
        raise body.error(empty, "an edge needs two vertices; the file may be cut off")
    for wide in np.flatnonzero(~lettered & (edges.count != edges.count[:1]) & (edges.count > 1))[
        :1
    ]:
        raise body.error(wide, "the lines differ in length, so they are sets and not edges")
    ends = edges.vertex_ids(edges.ends(), n)
    # Some writers count each edge from both ends, and yet list it once.
    doubled = (
        m == 2 * len(edges.count) > 0 and len(adjacency_of(ends.reshape(-1, 2), n).neighbours) == m
    )
    if doubled:
        text.notes.append(f"the header's {m:,} edges are taken to count each of {m // 2:,} twice")
    else:
        edges.expect_edges(m)
    text.notes += [EDGE_WEIGHTS_NOTE] * bool((edges.count > 2).any())
    weighing = _starts_with(others, b"nNvw") & (others.count == 3)
    if skipped := int(np.count_nonzero(~weighing)):
        kinds = ", ".join(map(chr, np.unique(others.initials()[~weighing])))
        text.notes.append(f"lines of the kinds {kinds} carry no edge, and are ignored: {skipped:,}")
    first = others.first[weighing]
    ids = others.numbers(first + 1)
    known = (ids >= 1) & (ids <= n)
    weights = _vertex_weights(others, ids[known] - 1, first[known] + 2, n) if len(first) else None
    return _numbered_graph(text, ends, n, weights)


def read_matrix_market(text: Text) -> Graph:
    banner = BANNER.search(text.data, 0, 100_000)
    kind = banner[1].lower() if banner else b""
    fields = split(text)
    lines = fields.select(~_starts_with(fields, b"\n#%"))
    if banner:
        lines = lines.select(lines.start[lines.first] > banner.start())
    if not len(lines.count):
        raise text.error_at_end("the line with the matrix's size is missing")
    size, dense = lines.words(0), b"array" in kind
    if len(size) != 3 - dense:
        raise lines.error(
            0, "expected the numbers of rows and columns" + ", and of entries" * (not dense)
        )
    n, m = lines.counts(0, [size[0], "0" if dense else size[2]])
    if size[1].lstrip("0") != size[0].lstrip("0"):
        raise lines.error(0, f"an adjacency matrix must be square, not {n} by {size[1][:40]}")
    entries, parts = lines.select(slice(1, None)), 1 + (b"complex" in kind)
    if dense:
        cells = entries.cells()[0]
        pairs = _dense_places(text, kind, n, len(cells) / parts)
        cells = cells.reshape(-1, parts)
    else:
        pairs = entries.vertex_ids(entries.ends(), n).reshape(-1, 2)
        entries.expect_edges(m)
        bare = entries.count < 2 + parts
        for row in np.flatnonzero(bare)[: b"pattern" not in kind and not bare.all()]:
            raise entries.error(row, "this entry has no value, unlike others; is the file cut off?")
        if b"pattern" in kind or bare.any():
            text.notes += [EDGE_WEIGHTS_NOTE] * bool((entries.count > 2).any())
            return _numbered_graph(text, pairs, n)
        cells = entries.first[:, None] + np.arange(2, 2 + parts)
    zeros = entries.are_zeros(cells.ravel()).reshape(cells.shape).all(axis=1)
    if not dense and zeros.any():
        text.notes.append(f"a stored zero is no edge: {zeros.sum():,} left out")
    text.notes.append(EDGE_WEIGHTS_NOTE)
    return _numbered_graph(text, pairs[~zeros], n)


def _dense_places(text: Text, kind: bytes, n: int, found: float) -> np.ndarray:
    """The entries run down the columns, and a symmetric matrix has only its lower triangle."""
    whole, skew = b"general" in kind, b"skew" in kind
    wanted = n * n if whole else n * (n + 1 - 2 * skew) // 2
    if found != wanted:
        raise text.error_at_end(
            f"{found:,.0f} entries, where its size calls for {wanted:,}; is it cut off?"
        )
    return np.column_stack(np.divmod(np.arange(wanted), n) if whole else np.triu_indices(n, skew))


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
    text.notes += [EDGE_WEIGHTS_NOTE] * (code % 10) + ["the vertices' sizes are ignored"] * (
        code // 100
    )
    own, weighed = None, np.flatnonzero(rows.count)
    if code // 10 % 10 and weights > 1:
        text.notes.append(f"each vertex has {weights} weights, which are ignored")
    elif code // 10 % 10:
        own = _vertex_weights(rows, weighed, rows.first[weighed] + code // 100, n)
    return _numbered_graph(text, pairs[owners <= others], n, own)


def _check_symmetry(rows: Fields, pairs: np.ndarray, n: int) -> None:
    upward = pairs[:, 0] < pairs[:, 1]
    up, down = adjacency_of(pairs[upward], n), adjacency_of(pairs[~upward], n)
    if not all(map(np.array_equal, up, down)):
        listed = pairs.astype(np.int64)
        u, v = listed[~np.isin(listed @ [n, 1], listed @ [1, n])][0]
        raise rows.error(u, f"vertex {u + 1} lists {v + 1}, but {v + 1} does not list {u + 1}")
