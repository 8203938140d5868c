"""What a claim is, and what is found about it.

A claim's function takes the tables that it needs by name, and yields one `Finding` for each case
that they cover. `verdicts` turns those into a verdict.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

EQUALS, AT_MOST, AT_LEAST = "equals", "at most", "at least"


class Finding(NamedTuple):
    claimed: float
    ours: float
    error: float = 0.0
    precision: float = 0.0  # the paper's rounding, or the limit of its formula
    paper_error: float = 0.0  # as printed
    scatter: float = 0.0  # of a result that the paper has from one graph
    case: str = ""
    refutes_only: bool = False  # too noisy to confirm the claim; a mean over such cases does that

    @property
    def noise(self) -> float:
        return math.hypot(self.error, self.paper_error, self.scatter)


Findings = Iterator[Finding]
Check = Callable[..., Iterable[Finding]]


class Matters(NamedTuple):
    """The size of departure that would change what the claim tells us, and why."""

    size: float
    why: str


class Claim(NamedTuple):
    section: str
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
    """The function's name is the claim's id."""
    return lambda check: Claim(
        section, figure, statement, measure, matters, relation, is_reading, check
    )


def against(
    table: pd.DataFrame, ours: str, theory: str, *keys: str, share: float = 0.0
) -> Findings:
    """Each row's measurement against its prediction, which is precise to that `share` of itself."""
    for _, row in table.iterrows():
        precision = share * abs(row[theory])
        yield Finding(row[theory], row[ours], row[f"{ours}_err"], precision, case=case(row, *keys))


def on_average(findings: Iterable[Finding], ratio: bool = True) -> Findings:
    """Each case may refute the claim. Their weighted mean, of ratios or values, can confirm it."""
    cases = [one for one in findings if math.isfinite(one.claimed + one.ours) and one.noise > 0]
    if ratio:
        cases = [
            Finding(
                1,
                one.ours / one.claimed,
                one.noise / abs(one.claimed),
                one.precision / abs(one.claimed),
                case=one.case,
            )
            for one in cases
        ]
    yield from (one._replace(refutes_only=True) for one in cases)
    if cases:
        shares = np.array([one.noise**-2 for one in cases])
        shares /= shares.sum()
        claimed, ours, precision = shares @ [
            (one.claimed, one.ours, one.precision) for one in cases
        ]
        error, printed = np.sqrt(
            shares**2 @ np.square([(one.error, one.paper_error) for one in cases])
        )
        yield Finding(
            claimed,
            ours,
            error,
            precision,
            printed,
            case=f"the weighted mean of {len(cases)} cases",
        )


def mean_of(values: pd.Series, claimed: float = 0.0, case: str = "") -> Finding:
    return Finding(claimed, values.mean(), values.sem(), case=case)


def case(row: pd.Series, *keys: str) -> str:
    return ", ".join(f"{key.replace('n', 'N')} = {row[key]:,.6g}" for key in keys)
