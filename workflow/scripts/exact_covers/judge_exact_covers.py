"""Two statements about all the minimum covers that are ours, and not the paper's."""

import pandas as pd

from cavitycover.pipeline.job import running
from cavitycover.report.claims.evidence import AT_MOST, Finding, Findings, Matters, case, claim
from cavitycover.report.claims.verdicts import judge


@claim(
    section="",
    figure="exact_entropy",
    statement="Below c = e, belief propagation at infinite mu gives the number of minimum covers.",
    measure="the entropy per vertex of the largest graphs",
    matters=Matters(0.01, "that is a third of the entropy's range from c = 1 to e"),
)
def entropy_below_e(exact_entropy: pd.DataFrame) -> Findings:
    for _, row in exact_entropy[exact_entropy.n == exact_entropy.n.max()].iterrows():
        finite_size = 1 / row.n  # the formula leaves out a factor of order 1 in the count
        name = case(row, "n", "c")
        yield Finding(row.entropy_theory, row.entropy, row.entropy_err, finite_size, case=name)


@claim(
    section="",
    figure="exact_entropy",
    statement="If leaf removal leaves no core, all minimum covers agree with WP's frozen vertices.",
    measure="the share of those vertices that some minimum cover treats otherwise",
    matters=Matters(0.001, "most large graphs would then have such a vertex"),
    relation=AT_MOST,
)
def frozen_states_are_right(exact_entropy: pd.DataFrame) -> Findings:
    """It has no error bar, since one mistake would refute it."""
    for _, row in exact_entropy.iterrows():
        yield Finding(0, row.wrong_without_core, case=case(row, "n", "c"))


CLAIMS = [entropy_below_e, frozen_states_are_right]

if __name__ == "__main__":
    with running() as job:
        job.save_table(judge(CLAIMS, job.recorded_settings, **job.tables))
