"""Sec. IV E: how often WP's cover is minimal, and how often its first estimate held."""

import pandas as pd

from cavitycover.pipeline.job import running
from cavitycover.pipeline.statistics import fraction_and_error


def agreement(wp_exactness: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each n and c. A minimum is known only on the graphs with no core."""
    rows = []
    for (n, c), group in wp_exactness.groupby(["n", "c"]):
        solved = group[group.core_size == 0]
        exact = int((solved.wp_cover == solved.leaf_removal_cover).sum())
        exact_at_random = int((solved.random_joker_cover == solved.leaf_removal_cover).sum())
        held = int((group.first_estimate == group.wp_cover).sum())
        rows.append(
            {"n": n, "c": c, "samples": len(group), "without_core": len(solved)}
            | fraction_and_error("exact", exact, len(solved))
            | fraction_and_error("exact_random_joker", exact_at_random, len(solved))
            | fraction_and_error("estimate_held", held, len(group))
        )
    return pd.DataFrame(rows)


if __name__ == "__main__":
    with running() as job:
        job.save_table(agreement(**job.tables))
