"""`cavitycover theory`."""

import json
import math
import sys
from argparse import Namespace
from dataclasses import asdict

from cavitycover.theory.ensemble import check_degree, ensemble

_ROW = "{:>10}  {:>9}  {:>10}  {:>10}"


def run(arguments: Namespace) -> int:
    degrees = [check_degree(c) for c in arguments.degrees]
    if arguments.json:
        print(json.dumps([asdict(ensemble(c)) for c in degrees]))
        return 0
    print(_ROW.format("c", "y*", "x", "lambda_max"))
    for c in degrees:
        found = ensemble(c)
        digits = int(min(4, -math.log10(found.y_err or 1e-9)))  # only those that are resolved
        y = "none" if found.y is None else f"{found.y:.{digits}f}"
        print(_ROW.format(f"{c:.10g}", y, f"{found.x:.8f}", f"{found.lambda_max:.4f}"), flush=True)
    if min(degrees) <= math.e:
        print("note: for c <= e there is no y*, and x is the closed form", file=sys.stderr)
    return 0
