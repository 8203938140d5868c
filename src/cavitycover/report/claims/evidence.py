"""What a claim is, and how its tolerance is set.

A claim's function takes the tables that it needs by name, and yields one `Finding` for each case
that they cover. The tolerance is the statement's own precision plus four standard errors.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import pandas as pd

STANDARD_ERRORS = 4.0
EQUALS, AT_MOST, AT_LEAST = "equals", "at most", "at least"


class Finding(NamedTuple):
    paper: float
    ours: float
    error: float = 0.0
    precision: float = 0.0  # rounding, or how loosely the statement is worded
    paper_error: float = 0.0
    case: str = ""

    @property
    def tolerance(self) -> float:
        return self.precision + STANDARD_ERRORS * math.hypot(self.error, self.paper_error)


Findings = Iterator[Finding]
Check = Callable[..., Iterable[Finding]]


class Claim(NamedTuple):
    section: str
    statement: str
    relation: str
    check: Check


def claim(section: str, statement: str, relation: str = EQUALS) -> Callable[[Check], Claim]:
    """The function's name is the claim's id."""
    return lambda check: Claim(section, statement, relation, check)


def against(
    table: pd.DataFrame, ours: str, theory: str, *keys: str, share: float = 0.0
) -> Findings:
    """Each row's measurement against its prediction, which is precise to that `share` of itself."""
    for _, row in table.iterrows():
        precision = share * abs(row[theory])
        yield Finding(row[theory], row[ours], row[f"{ours}_err"], precision, case=case(row, *keys))


def case(row: pd.Series, *keys: str) -> str:
    return ", ".join(f"{key.replace('n', 'N')} = {row[key]:,.6g}" for key in keys)
