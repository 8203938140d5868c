"""`cavitycover theory`."""

import json
import math
from argparse import Namespace
from dataclasses import asdict
from typing import Any

import numpy as np

from cavitycover.base.degrees import parsed_law
from cavitycover.base.errors import InputError
from cavitycover.cli.reading import print_notes, read_named
from cavitycover.theory.ensemble import checked_model, ensemble

_ROW = "{:>10}  {:>9}  {:>10}  {:>10}"


def run(arguments: Namespace) -> int:
    ways = [arguments.mean_degrees or None, arguments.degrees, arguments.degrees_of]
    if sum(way is not None for way in ways) != 1:
        raise InputError("give mean degrees, or --degrees, or --degrees-of")
    law: Any = None if arguments.degrees is None else parsed_law(arguments.degrees)
    if arguments.degrees_of is not None:
        graph = read_named(arguments.degrees_of, arguments)
        print_notes(graph.notes + ("loops are left out of the degrees",) * bool(len(graph._loops)))
        law = dict(enumerate(np.bincount(graph._adjacency.degrees()).tolist()))
    degrees, size = arguments.mean_degrees or [None], arguments.clique_size
    for c in degrees:
        checked_model(c, law, size)
    results = (ensemble(c, degrees=law, clique_size=size) for c in degrees)
    if arguments.json:
        rows = [asdict(found) for found in results]
        if arguments.degrees_of is not None:
            rows[0] |= {"vertices": graph.n_vertices, "cover": rows[0]["x"] * graph.n_vertices}
        print(json.dumps(rows).replace("Infinity", "1e999"))  # JSON has no word for it
        return 0
    print(_ROW.format("c", "y*", "x", "lambda_max"))
    symmetric = False
    for found in results:
        digits = int(min(4, -math.log10(found.y_err or 1e-9)))  # only those that are resolved
        y = "none" if found.y is None else f"{found.y:.{digits}f}"
        x = f"{found.x:.{8 if found.x_err < 1e-8 else 6}f}"
        print(_ROW.format(f"{found.c:.9g}", y, x, f"{found.lambda_max:.4f}"), flush=True)
        symmetric |= found.y is None
    if arguments.degrees_of is not None:
        n = graph.n_vertices
        print(
            f"A random graph with these degrees has a cover of about {found.x * n:,.0f} of {n:,}."
        )
    if symmetric:
        print_notes(("where replica symmetry holds there is no y*, and x is the closed form",))
    return 0
