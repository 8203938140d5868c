"""`auto` against other solvers, and against its time limit."""

import csv
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import chils

import cavitycover as cc
from benchmarks.timing import timed, verdict

_PEERS = ("numvc", "fastvc", "chils", "redumis")


def _compile() -> None:
    for n, c in ((20, 4), (200, 20), (5000, 10)):
        for method in ("auto", "warning"):
            cc.solve(cc.random_graph(n, c), method, 0.5)


def limits() -> Iterator[str]:
    """the time taken against the time allowed"""
    _compile()
    for n, c in ((1000, 100), (50_000, 10), (10**6, 10)):
        graph = cc.random_graph(n, c)
        for method, limit in product(("auto", "warning"), (0.1, 1, 5)):
            seconds, found = timed(cc.solve, graph, method, limit)
            met = verdict(seconds <= limit + max(0.2, limit / 10), "within 10% or 0.2 s")
            yield f"{method}, N = {n}, c = {c}: {seconds:.2f} of {limit} s, {found.size:,} {met}"


def against_chils() -> Iterator[str]:
    """random graphs with N = 50,000: ours after 3 s, and the better of CHILS's modes after 30 s"""
    _compile()
    for c in (4, 10, 30):
        graph = cc.random_graph(50_000, c, seed=1)
        ours, theirs = cc.solve(graph, time_limit=3).size, []
        for whole in (True, False):
            peer = chils.CHILS()
            for _ in range(graph.n_vertices):
                peer.add_vertex(1)
            for u, v in graph.edges().tolist():
                peer.add_edge(u, v)
            peer.run_full(30, 4, 0) if whole else peer.run_local_search_only(30, 0)
            theirs.append(graph.n_vertices - peer.get_solution_weight())
        yield f"c = {c}: {ours:,} against {min(theirs):,} {verdict(ours < min(theirs), 'smaller')}"


def manifest(folder: str, seed: int) -> Iterator[str]:
    """a folder of graphs with best known covers, at 5 s each"""
    if not folder:
        yield "not run: give the folder as GRAPHS=<folder>"
        return
    _compile()
    with open(Path(folder, "manifest.tsv"), encoding="utf-8-sig", newline="") as listing:
        rows = list(csv.DictReader(listing, delimiter="\t"))
    gaps = []
    for row in rows:
        graph = cc.read_graph(Path(folder, row["file"]))
        if (graph.n_vertices, graph.n_edges) != (int(row["vertices"]), int(row["edges"])):
            yield f"{row['file']}: read as {graph} {verdict(False, 'the counts in the manifest')}"
        peers = [int(row[peer]) for peer in _PEERS if (row.get(peer) or "").isdigit()]
        has_peers = not row.keys().isdisjoint(_PEERS)
        if not row["best_known_cover"].isdigit() or (has_peers and not peers):
            continue
        graph = graph.complement() if row.get("cover_of") == "complement" else graph
        found, best = cc.solve(graph, time_limit=5, seed=seed), int(row["best_known_cover"])
        gaps.append((found.size - best) / max(best, 1))
        yield (
            f"{row['file']:26} ours {found.size:7} best known {best:7} best peer "
            f"{min(peers, default=''):7} {found.seconds:5.2f} s{', proven' * found.optimal}"
        )
    reached, worst = sum(gap <= 0 for gap in gaps), max(gaps, default=0)
    met = verdict(26 * reached >= 22 * len(gaps) and worst <= 0.006, "22 in 26, and 0.6%")
    yield f"best known on {reached} of {len(gaps)}; at worst {worst:.2%} above it {met}"
