"""Turn claims into a table of verdicts.

A case refutes a claim if it misses by more than its tolerance: its precision plus a few standard
errors. A claim that is not refuted agrees only if a departure that matters would have been caught,
and if each bound holds as measured. Otherwise it is inconclusive.
"""

import inspect
import math
from collections.abc import Iterable

import pandas as pd

from cavitycover.report.claims.evidence import AT_LEAST, AT_MOST, EQUALS, Claim, Finding

# The standard errors in a tolerance. Among many cases, chance reaches further.
_ERRORS_FOR_ONE = 3.0
_ERRORS_FOR_MANY = 4.0
_NOTHING = Finding(math.nan, math.nan, math.nan)


def judge(claims: Iterable[Claim], settings: dict, /, **tables: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each claim. Its function's parameters name the tables that it needs."""
    available = {"settings": settings, **tables}
    rows = []
    for claim in claims:
        needs = inspect.signature(claim.check).parameters
        runnable = needs.keys() <= available.keys()
        findings = claim.check(*(available[need] for need in needs)) if runnable else ()
        measured = [one for one in findings if math.isfinite(one.ours + one.claimed + one.noise)]
        rows.append({"id": claim.check.__name__, **verdict_on(claim, measured)})
    return pd.DataFrame(rows)


def verdict_on(claim: Claim, findings: list[Finding]) -> dict[str, object]:
    """Return a claim's row, which shows the case that is nearest to failing."""
    errors = _ERRORS_FOR_ONE if len(findings) == 1 else _ERRORS_FOR_MANY

    def tolerance(one: Finding) -> float:
        return one.precision + errors * one.noise

    def excess(one: Finding) -> float:
        """Return how far ours lies on the wrong side of the claimed number."""
        gap = one.ours - one.claimed
        return {AT_MOST: gap, AT_LEAST: -gap}.get(claim.relation, abs(gap))

    refuting = [one for one in findings if excess(one) > tolerance(one)]
    confirming = [one for one in findings if not one.refutes_only]
    shown = max(
        refuting or confirming,
        key=lambda one: excess(one) / (tolerance(one) or 1),
        default=_NOTHING,
    )
    detectable = max(map(tolerance, confirming), default=math.nan)
    bound_is_missed = claim.relation != EQUALS and excess(shown) > 0
    if refuting:
        verdict = "differs"
    elif not confirming:
        verdict = "not run"
    elif detectable > claim.matters.size or bound_is_missed:
        verdict = "inconclusive"
    else:
        verdict = "agrees"
    return {
        "section": claim.section,
        "statement": claim.statement,
        "case": shown.case,
        "relation": claim.relation,
        "paper": math.nan if claim.is_reading else float(shown.claimed),
        "ours": float(shown.ours),
        "ours_err": float(shown.error),
        "tolerance": float(tolerance(shown)),
        "verdict": verdict,
        "detectable": float(detectable),
        "matters": claim.matters.size,
        "why": claim.matters.why,
        "reading": float(shown.claimed) if claim.is_reading else math.nan,
        "paper_err": float(shown.paper_error or math.nan),
        "measure": claim.measure,
        "figure": claim.figure,
    }
