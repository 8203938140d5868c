"""All the claims of the paper, in its order."""

from cavitycover.report.claims import exact, relaxation, stability, surveys, typical, warnings
from cavitycover.report.claims.evidence import Claim

CLAIMS = {
    name: entry
    for module in (warnings, surveys, stability, typical, exact, relaxation)
    for name, entry in vars(module).items()
    if isinstance(entry, Claim)
}
