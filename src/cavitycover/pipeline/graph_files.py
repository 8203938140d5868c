"""A set of random graphs as one .npz file, written and read one graph at a time."""

import zipfile
from collections.abc import Iterable, Iterator

import numpy as np

from cavitycover.base.atomic import atomic_file
from cavitycover.base.errors import InputError
from cavitycover.graphs.graph import Graph
from cavitycover.pipeline.progress import progress
from cavitycover.pipeline.samples import Sample


def write_graphs(samples: Iterable[Sample], path: str, fingerprint: str) -> None:
    """Write each graph as an array of edges, named <n>_<c>_<number>, and record the fingerprint."""
    with atomic_file(path) as stream, zipfile.ZipFile(stream, "w") as archive:
        archive.comment = fingerprint.encode()
        for sample in progress(samples, "graphs"):
            name = zipfile.ZipInfo(f"{sample.n}_{sample.c!r}_{sample.number}.npy")
            edges = sample.adjacency.edges().astype(np.min_scalar_type(sample.n))
            with archive.open(name, "w", force_zip64=True) as entry:
                np.save(entry, edges)


def read_graphs(path: str, threads: int = 1) -> Iterator[Sample]:
    """Yield the graphs that `write_graphs` has stored, in their order."""
    try:
        with zipfile.ZipFile(path) as archive:
            for name in progress(archive.namelist(), "graphs", len(archive.namelist())):
                n, c, number = name.removesuffix(".npy").split("_")
                with archive.open(name) as entry:
                    edges = np.lib.format.read_array(entry)
                graph = Graph.from_edges(edges, int(n))
                yield Sample(int(n), float(c), int(number), graph, threads)
    except (zipfile.BadZipFile, EOFError, OSError, ValueError):
        raise InputError(f"{path} is corrupt; delete it, and run again to remake it") from None
