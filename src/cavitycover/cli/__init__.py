"""The `cavitycover` command. Results go to standard output, and all else to standard error."""

import gc
import os
import sys
from argparse import Namespace
from collections.abc import Sequence

from cavitycover.base.errors import (
    EXIT_BAD_INPUT,
    EXIT_INTERRUPTED,
    EXIT_NOT_CONVERGED,
    ConvergenceError,
    InputError,
)
from cavitycover.cli.arguments import parse_arguments

# At Python's usual threshold, garbage collections take a third of the time that imports take.
_ALLOCATIONS_PER_COLLECTION = 200_000


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, or with the process's own. Return its exit status."""
    arguments = parse_arguments(argv)
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    try:
        _run_subcommand(arguments)
    except InputError as error:
        return _fail(str(error), EXIT_BAD_INPUT)
    except ConvergenceError as error:
        return _fail(str(error), EXIT_NOT_CONVERGED)
    except MemoryError:
        return _fail("the input does not fit in this machine's memory", EXIT_BAD_INPUT)
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _run_subcommand(arguments: Namespace) -> None:
    """Import the subcommand only now, which keeps `--help` quick."""
    if arguments.command == "reproduce":
        from cavitycover.cli.reproduce import run
    elif arguments.command == "theory":
        from cavitycover.cli.theory import run
    elif arguments.command == "covers":
        from cavitycover.cli.covers import run
    else:
        from cavitycover.cli.solve import run
    run(arguments)


def _fail(message: str, status: int) -> int:
    print(f"cavitycover: {message}", file=sys.stderr)
    return status
