"""Each benchmark prints its figures beside their targets. Run them on an idle machine."""

import argparse
import inspect
import os
from collections.abc import Callable, Iterator

os.environ["OMP_NUM_THREADS"] = "1"  # before NumPy and CHILS load

from benchmarks import (
    accuracy,
    against_chils,
    beside_release,
    counting,
    interrupts,
    largest_cliques,
    manifests,
    pipeline,
    proofs,
    scaling,
    solver,
    speed,
)

# A benchmark yields the lines to print. The first line of its docstring is its heading.
BENCHMARKS: dict[str, Callable[..., Iterator[str]]] = {
    "sweep": beside_release.sweeps,
    "million": beside_release.millions,
    "drawing": beside_release.drawing,
    "weighted-million": beside_release.weighted_million,
    "growth": scaling.growth,
    "start": speed.start,
    "compiling": speed.compiling,
    "interrupts": interrupts.delays,
    "reading": speed.reading,
    "ensemble": accuracy.ensemble,
    "correlated": accuracy.correlated,
    "errors": accuracy.errors,
    "limits": solver.limits,
    "chils": against_chils.random_graphs,
    "weights": against_chils.with_weights,
    "loops": against_chils.short_loops,
    "learned": against_chils.independent_sets,
    "cliques": solver.cliques,
    "threads": solver.threads,
    "manifest": manifests.unweighted,
    "weighted": manifests.weighted,
    "regular": solver.regular,
    "dimacs": largest_cliques.known_cliques,
    "hidden": largest_cliques.hidden_sets,
    "large-cliques": largest_cliques.drawn_graphs,
    "pace": proofs.pace,
    "proof-threads": proofs.on_two_threads,
    "meshes": proofs.meshes,
    "counts": counting.known_counts,
    "reach": counting.reach,
    "backbone": counting.backbones,
    "beliefs": counting.beliefs,
    "pipeline": pipeline.default_run,
}


def parse_arguments() -> argparse.Namespace:
    """Return the command line's arguments, or end the process if a name is unknown."""
    parser = argparse.ArgumentParser("benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"default: all of {', '.join(BENCHMARKS)}")
    parser.add_argument("--graphs", default="", help="a folder with a manifest.tsv")
    parser.add_argument("--weighted", default="", help="the same, with vertex weights")
    parser.add_argument("--pace", default="", help="the same, with the graphs of PACE 2019")
    parser.add_argument("--counted", default="", help="the same, with counts of minimum covers")
    parser.add_argument("--cliques", default="", help="the same, with largest cliques")
    parser.add_argument("--seed", type=int, default=0, help="for the manifest")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - BENCHMARKS.keys():
        parser.error(f"no benchmark is named {', '.join(unknown)}")
    return arguments


def main() -> None:
    """Run the benchmarks that the command line names."""
    arguments = parse_arguments()
    inputs_of = {
        manifests.unweighted: (arguments.graphs, arguments.seed),
        manifests.weighted: (arguments.weighted, arguments.seed),
        largest_cliques.known_cliques: (arguments.cliques,),
        largest_cliques.hidden_sets: (arguments.cliques,),
        proofs.pace: (arguments.pace,),
        accuracy.correlated: (arguments.graphs,),
        proofs.meshes: (arguments.graphs,),
        counting.known_counts: (arguments.graphs, arguments.counted),
    }
    for name in arguments.names or BENCHMARKS:
        benchmark = BENCHMARKS[name]
        heading = inspect.getdoc(benchmark).splitlines()[0]
        print(f"\n== {name}: {heading}", flush=True)
        for line in benchmark(*inputs_of.get(benchmark, ())):
            print(line, flush=True)


if __name__ == "__main__":
    main()
