"""`auto` against other solvers, and against its time limit."""

import csv
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import chils
import numpy as np
from scipy import stats
from scipy.special import lambertw

import cavitycover as cc
from benchmarks import families
from benchmarks.timing import timed, verdict

_PEERS = ("numvc", "fastvc", "chils", "redumis")


def _compile() -> None:
    for graph in (
        *(cc.random_graph(n, c) for n, c in ((20, 4), (200, 20), (5000, 10))),
        cc.random_graph(12_000, 12, clique_size=3),
    ):
        for options in ({}, {"method": "warning"}, {"threads": 2}, {"weights": _weights(graph)}):
            cc.solve(graph, time_limit=0.7, **options)


def _weights(graph: cc.Graph) -> np.ndarray:
    return np.random.default_rng(0).integers(1, 201, graph.n_vertices)


def _beside_chils(
    name: str, graph: cc.Graph, weights: np.ndarray | None = None, ties: bool = False
) -> str:
    """Ours after 3 s, and the better of CHILS's full search and its local search after 30 s."""
    ours, theirs = cc.solve(graph, time_limit=3, weights=weights).weight, []
    listed = [1] * graph.n_vertices if weights is None else weights.tolist()
    for whole in (True, False):
        peer = chils.CHILS()
        for weight in listed:
            peer.add_vertex(weight)
        for u, v in graph.edges().tolist():
            peer.add_edge(u, v)
        peer.run_full(30, 4, 0) if whole else peer.run_local_search_only(30, 0)
        theirs.append(sum(listed) - peer.get_solution_weight())
    met = verdict(ours < min(theirs) + ties, "no larger" if ties else "smaller")
    return f"{name}: {ours:,} against {min(theirs):,} {met}"


def limits() -> Iterator[str]:
    """the time taken against the time allowed"""
    _compile()
    for n, c in ((1000, 100), (50_000, 10), (10**6, 10)):
        graph = cc.random_graph(n, c)
        ways = {
            "auto": {},
            "warning": {"method": "warning"},
            "weighted": {"weights": _weights(graph)},
        }
        for method, limit in product(ways, (0.2, 1, 3)):
            seconds, found = timed(cc.solve, graph, time_limit=limit, **ways[method])
            met = verdict(seconds <= limit + max(0.2, limit / 10), "within 10% or 0.2 s")
            yield f"{method}, N = {n}, c = {c}: {seconds:.2f} of {limit} s, {found.size:,} {met}"


def against_chils() -> Iterator[str]:
    """random graphs with N = 50,000: ours after 3 s, and the better of CHILS's modes after 30 s"""
    _compile()
    for c in (4, 10, 30):
        yield _beside_chils(f"c = {c}", cc.random_graph(50_000, c, seed=1))


def with_weights() -> Iterator[str]:
    """the same with weights from 1 to 200; and exponential weights against their closed form"""
    _compile()
    for c in (5, 10, 30):
        graph = cc.random_graph(50_000, c, seed=1)
        yield _beside_chils(f"c = {c}", graph, _weights(graph))
    for c in (2, 4):
        p, free = np.exp(-lambertw(c / 2).real), []
        for seed in range(10):
            weights = np.random.default_rng(seed).exponential(size=50_000)
            found = cc.solve(cc.random_graph(50_000, c, seed), time_limit=3, weights=weights)
            free.append(1 - found.weight / weights.sum())
        mean, error, exact = np.mean(free), stats.sem(free), p * (1 + c * p / 4)
        met = verdict(abs(mean - exact) < 3 * error, "within three errors")
        yield f"exponential, c = {c}: {mean:.5f} ± {error:.5f} against {exact:.5f} {met}"


def short_loops() -> Iterator[str]:
    """graphs with short loops, beside CHILS as above"""
    _compile()
    yield _beside_chils("Delaunay", families.delaunay(100_000, 1), ties=True)
    for c in (10, 20):
        yield _beside_chils(f"geometric, c = {c}", families.geometric(50_000, c, 1), ties=True)
    for c, p in ((10, 0.3), (20, 0.3), (10, 0.1)):
        graph = families.small_world(50_000, c, 1, p)
        yield _beside_chils(f"Watts-Strogatz, c = {c}, p = {p}", graph, ties=True)


def cliques() -> Iterator[str]:
    """graphs made of cliques, N = 50,000: means over four, with `auto` at 3 s"""
    _compile()
    for k, c in ((3, 10), (4, 12), (6, 20)):
        graphs = [cc.random_graph(50_000, c, seed, clique_size=k) for seed in range(4)]
        found = [
            [cc.solve(graph, method, 3) for graph in graphs]
            for method in ("survey", "clique-survey", "auto")
        ]
        edge, clique, auto = (np.mean([each.size for each in row]) for row in found)
        exact, seconds = (
            50_000 * cc.ensemble(c, clique_size=k).x,
            max(each.seconds for each in found[1]),
        )
        met = abs(clique / exact - 1) < 0.001 and clique < 0.997 * edge and auto <= clique
        yield (
            f"k = {k}, c = {c}: theory {exact:,.0f}, edge SP {edge:,.0f}, clique SP {clique:,.0f} "
            f"in {seconds:.1f} s, auto {auto:,.0f} {verdict(met, '0.1%, 0.3%, no worse')}"
        )


def threads() -> Iterator[str]:
    """one thread for 6 s; one for 3 s; two for 3 s"""
    _compile()
    for name, graph in (
        ("Delaunay, N = 400,000", families.delaunay(400_000, 1)),
        ("Watts-Strogatz, N = 200,000", families.small_world(200_000, 10, 1)),
        ("random, N = 500,000", cc.random_graph(500_000, 10, seed=1)),
    ):
        runs = (cc.solve(graph, time_limit=t, threads=k) for t, k in ((6, 1), (3, 1), (3, 2)))
        yield f"{name}: " + "; ".join(f"{found.size:,}" for found in runs)


def weighted_manifest(folder: str, seed: int) -> Iterator[str]:
    """a folder of graphs with vertex weights and best known covers, at 5 s each"""
    if not folder:
        yield "not run: give the folder as WEIGHTED=<folder>"
        return
    _compile()
    gaps = []
    for row in _rows(folder):
        graph = cc.read_graph(Path(folder, row["file"]))
        graph = graph.complement() if row.get("cover_of") == "complement" else graph
        found = cc.solve(graph, time_limit=5, seed=seed, weights=True)
        gaps.append(found.weight / float(row["best_known_weight"]) - 1)
        yield f"{row['file']:24} {found.weight:16.10g} {gaps[-1]:+.3%}{', proven' * found.optimal}"
    reached = sum(gap < 1e-9 for gap in gaps)  # the manifest has ten digits
    met = verdict(11 * reached >= 10 * len(gaps) and max(gaps) <= 0.0005, "10 in 11, and 0.05%")
    yield f"best known on {reached} of {len(gaps)} {met}"


def _rows(folder: str) -> list[dict[str, str]]:
    with open(Path(folder, "manifest.tsv"), encoding="utf-8-sig", newline="") as listing:
        return list(csv.DictReader(listing, delimiter="\t"))


def manifest(folder: str, seed: int) -> Iterator[str]:
    """a folder of graphs with best known covers, at 5 s each"""
    if not folder:
        yield "not run: give the folder as GRAPHS=<folder>"
        return
    _compile()
    gaps = []
    for row in _rows(folder):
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
    met = verdict(26 * reached >= 24 * len(gaps) and worst <= 0.006, "24 in 26, and 0.6%")
    yield f"best known on {reached} of {len(gaps)}; at worst {worst:.2%} above it {met}"
