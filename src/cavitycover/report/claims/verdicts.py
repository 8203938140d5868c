"""Turn claims into a table of verdicts.

A case departs from a claim if it misses by more than its precision plus a few standard errors. It
refutes the claim if it also exceeds the leeway that the paper leaves itself, and otherwise only
refines it. A claim with no departure agrees if one that matters would have been caught, and if
each bound holds as measured. Otherwise it is inconclusive.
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

    def resolution(one: Finding) -> float:
        return one.precision + errors * one.noise

    def tolerance(one: Finding) -> float:
        return resolution(one) + one.leeway

    def excess(one: Finding) -> float:
        """Return how far ours lies on the wrong side of the claimed number."""
        gap = one.ours - one.claimed
        return {AT_MOST: gap, AT_LEAST: -gap}.get(claim.relation, abs(gap))

    refuting = [one for one in findings if excess(one) > tolerance(one)]
    departing = [one for one in findings if excess(one) > resolution(one)]
    confirming = [one for one in findings if not one.refutes_only]
    shown = max(
        refuting or departing or confirming,
        key=lambda one: excess(one) / (tolerance(one) or 1),
        default=_NOTHING,
    )
    detectable = max(map(resolution, confirming), default=math.nan)
    bound_is_missed = claim.relation != EQUALS and excess(shown) > 0
    if refuting:
        verdict = "differs"
    elif departing:
        verdict = "refines"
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
