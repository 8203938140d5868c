"""Each benchmark prints its figures beside their targets. Run them on an idle machine."""

import argparse
import os

os.environ["OMP_NUM_THREADS"] = "1"  # before NumPy and CHILS load

from benchmarks import accuracy, pipeline, solver, speed

BENCHMARKS = {
    "sweep": speed.sweep,
    "million": speed.million,
    "growth": speed.growth,
    "start": speed.start,
    "reading": speed.reading,
    "ensemble": accuracy.ensemble,
    "errors": accuracy.errors,
    "limits": solver.limits,
    "chils": solver.against_chils,
    "weights": solver.with_weights,
    "loops": solver.short_loops,
    "cliques": solver.cliques,
    "threads": solver.threads,
    "manifest": lambda: solver.manifest(arguments.graphs, arguments.seed),
    "weighted": lambda: solver.weighted_manifest(arguments.weighted, arguments.seed),
    "pipeline": pipeline.default_run,
}

parser = argparse.ArgumentParser("benchmarks", description=__doc__)
parser.add_argument("names", nargs="*", help=f"default: all of {', '.join(BENCHMARKS)}")
parser.add_argument("--graphs", default="", help="a folder with a manifest.tsv")
parser.add_argument("--weighted", default="", help="the same, with vertex weights")
parser.add_argument("--seed", type=int, default=0, help="for the manifest")
arguments = parser.parse_args()
if unknown := set(arguments.names) - BENCHMARKS.keys():
    parser.error(f"no benchmark is named {', '.join(unknown)}")
for name in arguments.names or BENCHMARKS:
    print(f"\n== {name}: {BENCHMARKS[name].__doc__ or 'at 5 s each'}", flush=True)
    for line in BENCHMARKS[name]():
        print(line, flush=True)
