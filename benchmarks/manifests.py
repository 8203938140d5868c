"""`auto` on folders of graphs whose best known covers are listed in a manifest.tsv.

docs/solver.md describes the manifest's columns.
"""

import csv
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import cavitycover as cc
from benchmarks.timing import verdict
from benchmarks.warm_up import warm_up

Row = dict[str, str]

_SECONDS = 5
_PEERS = ("numvc", "fastvc", "chils", "redumis")

# The targets: the share of graphs on which we reach the best known cover, and the largest gap.
_REACHED = Fraction(24, 26)
_LARGEST_GAP = 0.006
_WEIGHTED_REACHED = Fraction(10, 11)
_WEIGHTED_LARGEST_GAP = 0.0005
_ROUNDING = 1e-9  # a manifest gives a weight to ten digits


def unweighted(folder: str, seed: int) -> Iterator[str]:
    """Compare with the best known covers of a folder of graphs, at 5 s each."""
    if not folder:
        yield "not run: give the folder as GRAPHS=<folder>"
        return
    warm_up()
    gaps = []
    for row in rows_of(folder):
        graph = cc.read_graph(Path(folder, row["file"]))
        if (graph.n_vertices, graph.n_edges) != (int(row["vertices"]), int(row["edges"])):
            yield f"{row['file']}: read as {graph} {verdict(False, 'the counts in the manifest')}"
        if not _is_to_be_solved(row):
            continue
        found = cc.solve(_to_cover(graph, row), time_limit=_SECONDS, seed=seed)
        best = int(row["best_known_cover"])
        best_peer = min(_peer_sizes(row), default="")
        gaps.append((found.size - best) / max(best, 1))
        yield (
            f"{row['file']:26} ours {found.size:7} best known {best:7} best peer {best_peer:7} "
            f"{found.seconds:5.2f} s{_proof_remark(found)}"
        )
    yield _summary(gaps, _REACHED, _LARGEST_GAP)


def weighted(folder: str, seed: int) -> Iterator[str]:
    """Compare with the best known covers of a folder of graphs with weights, at 5 s each."""
    if not folder:
        yield "not run: give the folder as WEIGHTED=<folder>"
        return
    warm_up()
    gaps = []
    for row in rows_of(folder):
        graph = _to_cover(cc.read_graph(Path(folder, row["file"])), row)
        found = cc.solve(graph, time_limit=_SECONDS, seed=seed, weights=True)
        gap = found.weight / float(row["best_known_weight"]) - 1
        gaps.append(gap)
        yield f"{row['file']:24} {found.weight:16.10g} {gap:+.3%}{_proof_remark(found)}"
    yield _summary(gaps, _WEIGHTED_REACHED, _WEIGHTED_LARGEST_GAP)


def rows_of(folder: str) -> list[Row]:
    """Return the rows of the folder's manifest."""
    with open(Path(folder, "manifest.tsv"), encoding="utf-8-sig", newline="") as listing:
        return list(csv.DictReader(listing, delimiter="\t"))


def _peer_sizes(row: Row) -> list[int]:
    return [int(row[peer]) for peer in _PEERS if (row.get(peer) or "").isdigit()]


def _is_to_be_solved(row: Row) -> bool:
    """Return whether a row has a best known cover, and a peer's result if it has such columns."""
    has_peer_columns = any(peer in row for peer in _PEERS)
    if has_peer_columns and not _peer_sizes(row):
        return False
    return row["best_known_cover"].isdigit()


def _to_cover(graph: cc.Graph, row: Row) -> cc.Graph:
    return graph.complement() if row.get("cover_of") == "complement" else graph


def _proof_remark(found: cc.Solution) -> str:
    return ", proven" if found.optimal else ""


def _summary(gaps: list[float], share_to_reach: Fraction, largest_gap: float) -> str:
    reached = sum(gap < _ROUNDING for gap in gaps)
    worst = max([0, *gaps])
    met = verdict(
        reached >= share_to_reach * len(gaps) and worst <= largest_gap,
        f"{float(share_to_reach):.0%} of them, and {largest_gap:.2%}",
    )
    return f"best known on {reached} of {len(gaps)}; at worst {worst:.2%} above it {met}"
