"""Below c = e: count the minimum covers, and hold WP's states against the true ones."""

import math

from cavitycover.messages.warnings import propagate_warnings
from cavitycover.pipeline.censuses import counting, wp_mistakes
from cavitycover.pipeline.job import running
from cavitycover.pipeline.progress import progress
from cavitycover.pipeline.rows import Row
from cavitycover.pipeline.samples import draw_samples
from cavitycover.pipeline.statistics import mean_and_error
from cavitycover.theory.entropy import minimum_cover_entropy

_MAX_SWEEPS = 1000


def exact_entropy(c: float, sizes: list[dict[str, int]], seed: int) -> list[Row]:
    """Return a row for each size. WP's mistakes are counted on the graphs where it converges."""
    theory = minimum_cover_entropy(c)
    rows = []
    for size in sizes:
        entropies = []
        fixed_points = []
        graphs = draw_samples("exact_entropy", c, [size], seed)
        for sample in progress(graphs, "graphs", size["samples"]):
            with counting(sample) as (census, _):
                entropies.append(math.log(census.count) / sample.n)
            warnings = propagate_warnings(sample.graph, sample.seed(seed, "wp"), _MAX_SWEEPS)
            if warnings.converged:
                fixed_points.append((warnings.states, census.states))
        rows.append(
            {
                "n": size["n"],
                "c": c,
                "samples": len(entropies),
                **mean_and_error("entropy", entropies),
                "entropy_theory": theory,
                "wp_converged": len(fixed_points),
                **wp_mistakes(fixed_points),
            }
        )
    return rows


if __name__ == "__main__":
    with running() as job:
        job.save_table(exact_entropy(**job.settings))
