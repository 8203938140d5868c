"""The `claims` table."""

import inspect
import math

import pandas as pd

from cavitycover.report.claims import relaxation, surveys, typical, warnings
from cavitycover.report.claims.evidence import AT_LEAST, AT_MOST, Claim, Finding

CLAIMS = {
    name: entry
    for module in (warnings, surveys, typical, relaxation)
    for name, entry in vars(module).items()
    if isinstance(entry, Claim)
}
_NOTHING = Finding(math.nan, math.nan, math.nan)


def judge(settings: dict, **tables: pd.DataFrame) -> pd.DataFrame:
    """Each row shows the case that is nearest to failing."""
    available, rows = {"settings": settings, **tables}, []
    for name, claim in CLAIMS.items():
        needs = inspect.signature(claim.check).parameters
        runnable = needs.keys() <= available.keys()
        findings = claim.check(*(available[need] for need in needs)) if runnable else ()
        measured = [one for one in findings if math.isfinite(one.ours + one.paper + one.tolerance)]
        worst = max(measured, key=lambda one: _strain(one, claim.relation), default=_NOTHING)
        holds = _excess(worst, claim.relation) <= worst.tolerance
        rows.append(
            {
                "id": name,
                "section": claim.section,
                "statement": claim.statement,
                "case": worst.case,
                "relation": claim.relation,
                "paper": float(worst.paper),
                "ours": float(worst.ours),
                "ours_err": float(worst.error),
                "tolerance": float(worst.tolerance),
                "verdict": "not run" if not measured else "agrees" if holds else "differs",
            }
        )
    return pd.DataFrame(rows)


def _excess(finding: Finding, relation: str) -> float:
    gap = finding.ours - finding.paper
    return {AT_MOST: gap, AT_LEAST: -gap}.get(relation, abs(gap))


def _strain(finding: Finding, relation: str) -> tuple[bool, float]:
    excess = _excess(finding, relation)
    return excess > finding.tolerance, excess / (finding.tolerance or 1)
