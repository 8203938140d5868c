"""Fig. 6: the complexity and the stability of SP's fixed points on graphs."""

from collections.abc import Iterable

from cavitycover.pipeline.graph_files import read_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.rows import Row
from cavitycover.pipeline.samples import Sample
from cavitycover.pipeline.stability_scan import scan_in_y


def stability(graphs: Iterable[Sample], y_values: list[float], seed: int) -> list[Row]:
    """Return a row for each graph and y."""
    return [row for sample in graphs for row in scan_in_y(sample, y_values, seed)]


if __name__ == "__main__":
    with running() as job:
        job.save_table(stability(read_graphs(job.input.graphs, job.threads), **job.settings))
