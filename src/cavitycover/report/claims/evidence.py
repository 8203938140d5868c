"""What a claim is, and what is found about it.

A claim's function takes the tables that it needs by name, and yields one `Finding` for each case
that they cover. `verdicts` turns those into a verdict.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

# How our number should relate to the claimed one.
EQUALS = "equals"
AT_MOST = "at most"
AT_LEAST = "at least"


class Finding(NamedTuple):
    """One case of a claim: the number claimed, ours, and all that may lie between them."""

    claimed: float
    ours: float
    error: float = 0.0  # our standard error
    precision: float = 0.0  # the paper's rounding, or the limit of its formula
    paper_error: float = 0.0  # as printed
    scatter: float = 0.0  # of a result that the paper has from one graph
    case: str = ""  # which one it is, such as "c = 4"
    refutes_only: bool = False  # too noisy to confirm the claim; a mean over such cases does that
    leeway: float = 0.0  # what the paper's hedge or method allows; a gap within it only refines

    @property
    def noise(self) -> float:
        """The standard error of the difference between the two numbers."""
        return math.hypot(self.error, self.paper_error, self.scatter)


Findings = Iterator[Finding]
Check = Callable[..., Iterable[Finding]]


class Matters(NamedTuple):
    """The size of departure that would change what the claim tells us, and why."""

    size: float
    why: str


class Claim(NamedTuple):
    """A statement of the paper, and how to check it."""

    section: str  # of the paper; empty for a claim of your own
    figure: str  # where the report shows it
    statement: str
    measure: str  # what the numbers are
    matters: Matters
    relation: str
    is_reading: bool  # the paper has words, and the number is ours
    check: Check


def claim(
    section: str,
    figure: str,
    statement: str,
    measure: str,
    matters: Matters,
    relation: str = EQUALS,
    is_reading: bool = False,
) -> Callable[[Check], Claim]:
    """Return a decorator that makes a claim of a function. Its name becomes the claim's id."""
    return lambda check: Claim(
        section, figure, statement, measure, matters, relation, is_reading, check
    )


def against(
    table: pd.DataFrame, ours: str, theory: str, *keys: str, share: float = 0.0
) -> Findings:
    """Yield each row's measurement against its prediction, precise to that `share` of itself.

    `ours` and `theory` name those two columns, and `keys` the columns that tell the cases apart.
    """
    for _, row in table.iterrows():
        precision = share * abs(row[theory])
        yield Finding(row[theory], row[ours], row[f"{ours}_err"], precision, case=case(row, *keys))


def on_average(findings: Iterable[Finding], ratio: bool = True) -> Findings:
    """Yield each case, which can only refute the claim, and then their mean, which can confirm it.

    With `ratio`, ours over the claimed number is averaged. Otherwise the numbers themselves are.
    """
    cases = [one for one in findings if math.isfinite(one.claimed + one.ours) and one.noise > 0]
    if ratio:
        cases = list(map(_as_ratio, cases))
    yield from (one._replace(refutes_only=True) for one in cases)
    if cases:
        yield _weighted_mean(cases)


def _as_ratio(finding: Finding) -> Finding:
    scale = abs(finding.claimed)
    return Finding(
        claimed=1,
        ours=finding.ours / finding.claimed,
        error=finding.noise / scale,
        precision=finding.precision / scale,
        case=finding.case,
    )


def _weighted_mean(cases: list[Finding]) -> Finding:
    """Return the mean in which each case counts by the inverse of its variance."""
    weights = np.array([one.noise**-2 for one in cases])
    weights /= weights.sum()
    claimed, ours, precision = weights @ [(one.claimed, one.ours, one.precision) for one in cases]
    variances = np.square([(one.error, one.paper_error) for one in cases])
    error, paper_error = np.sqrt(weights**2 @ variances)
    name = f"the weighted mean of {len(cases)} cases"
    return Finding(claimed, ours, error, precision, paper_error, case=name)


def mean_of(values: pd.Series, claimed: float = 0.0, case: str = "") -> Finding:
    """Return the mean of independent values, with its standard error, against a claimed number."""
    return Finding(claimed, values.mean(), values.sem(), case=case)


def case(row: pd.Series, *keys: str) -> str:
    """Return the name of a row's case by these columns, such as "N = 1,000, c = 4"."""
    return ", ".join(f"{'N' if key == 'n' else key} = {row[key]:,.6g}" for key in keys)
