"""The `cavitycover` command. Results go to standard output, and all else to standard error.

Each subcommand imports its module when it runs, which keeps `--help` quick.
"""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from cavitycover import __version__
from cavitycover.base.choices import FORMATS, METHODS, OUTPUT_FORMATS
from cavitycover.base.errors import ConvergenceError, InputError

BAD_INPUT, INTERRUPTED = 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    parser = _parser()
    arguments, others = parser.parse_known_args(argv)
    if others and arguments.command != "reproduce":
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    arguments.others = others
    gc.set_threshold(200_000)  # collections would take a third of the time that imports take
    try:
        return import_module(f"cavitycover.cli.{arguments.command}").run(arguments)
    except (InputError, ConvergenceError) as error:
        print(f"cavitycover: {error}", file=sys.stderr)
        return BAD_INPUT if isinstance(error, InputError) else 1
    except MemoryError:
        print("cavitycover: the input does not fit in this machine's memory", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "cavitycover", description="Message passing for vertex covers.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"cavitycover {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str, epilog: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name, help=summary, description=summary, epilog=epilog, allow_abbrev=False
        )

    reproduce = command(
        "reproduce",
        "Run the paper's pipeline in the current directory.",
        "Other arguments go to Snakemake, such as --cores 2, --dry-run or a target's name. "
        "A config.yaml in the directory overrides the defaults.",
    )
    reproduce.add_argument("--quick", action="store_true", help="small sizes, into results/quick/")
    reproduce.add_argument(
        "--write-config", action="store_true", help="write a commented config.yaml, and stop"
    )

    theory = command(
        "theory",
        "Print the 1RSB solution for infinite random graphs.",
        "It solves the cavity equations exactly, which is not the true minimum cover.",
    )
    theory.add_argument("mean_degrees", metavar="C", type=float, nargs="*", help="a mean degree")
    theory.add_argument(
        "--clique-size", metavar="K", type=int, default=2, help="for graphs made of cliques"
    )
    theory.add_argument("--degrees", metavar="LAW", help="each degree's share, as in 3:0.5,6:0.5")
    theory.add_argument("--degrees-of", metavar="FILE", help="take the law from a graph")
    theory.add_argument("--json", action="store_true", help="print a list of objects")
    _add_reading_arguments(theory)

    _add_solve_arguments(
        command("solve", "Find a small vertex cover of a graph.", "Ctrl-C gives the best so far.")
    )
    return parser


def _add_solve_arguments(solve: argparse.ArgumentParser) -> None:
    add = solve.add_argument
    add("file", metavar="FILE", help="a graph, plain or compressed; - for standard input")
    add("--method", choices=METHODS, default="auto", help="default: auto")
    add(
        "--time-limit",
        metavar="S",
        type=float,
        help="seconds; default 10, or none with --max-steps",
    )
    add("--max-steps", metavar="N", type=float, help="a budget in steps, which repeats exactly")
    add("--seed", metavar="K", type=int, default=0)
    add("--threads", metavar="N", type=int, default=1, help="default: 1")
    add("--weighted", action="store_true", help="find a light cover, by the file's vertex weights")
    add("--weights", metavar="FILE", help="the same, by a table of labels and weights")
    add("--complement", action="store_true", help="solve the complement, for clique benchmarks")

    add = solve.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print one object, the cover included")
    add("--output", metavar="FILE", help="write the cover there; - for standard output")
    add(
        "--output-format",
        choices=OUTPUT_FORMATS,
        help="default: pace for .vc, csv for .csv, and otherwise list",
    )
    add("--independent-set", action="store_true", help="give the vertices outside the cover")

    _add_reading_arguments(solve)


def _add_reading_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group(
        "reading", "Each is found from the file by default."
    ).add_argument
    either = argparse.BooleanOptionalAction
    add("--format", metavar="F", help=", ".join(FORMATS))
    add("--delimiter", metavar="D", help="a character, tab or space")
    add("--columns", metavar="A,B", help="the two ends of an edge, by name or by position from 1")
    add("--sheet", metavar="NAME", help="in an Excel workbook")
    add("--header", action=either, help="whether the first row names the columns")
    add("--hashtags", action=either, help="whether a line that starts like #word is an edge")
    add("--encoding", metavar="E", help="such as cp1251")
