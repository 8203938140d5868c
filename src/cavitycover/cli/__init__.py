"""The `cavitycover` command. Results go to standard output, and all else to standard error."""

import gc
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence

from cavitycover.base.errors import (
    EXIT_BAD_INPUT,
    EXIT_INTERRUPTED,
    EXIT_NOT_CONVERGED,
    INPUT_TOO_LARGE,
    ConvergenceError,
    InputError,
)
from cavitycover.cli.arguments import parse_arguments

# At Python's usual threshold, garbage collections take a third of the time that imports take.
_ALLOCATIONS_PER_COLLECTION = 200_000


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, or with the process's own. Return its exit status."""
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    try:
        _run(parse_arguments(argv))
    except InputError as error:
        return _fail(str(error), EXIT_BAD_INPUT)
    except ConvergenceError as error:
        return _fail(str(error), EXIT_NOT_CONVERGED)
    except MemoryError:
        return _fail(INPUT_TOO_LARGE, EXIT_BAD_INPUT)
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _run(arguments: Namespace) -> None:
    """Import what the subcommand needs only now, which keeps `--help` quick, and run it."""
    from cavitycover.compiled.interrupts import has_abandoned_work, holding_signals

    try:
        run = holding_signals(_subcommand, arguments.command)  # imports may swallow an interrupt
        run(arguments)
    except KeyboardInterrupt:
        if has_abandoned_work():  # an ordinary exit would wait for it
            sys.stdout.flush()
            os._exit(EXIT_INTERRUPTED)
        raise


def _subcommand(name: str) -> Callable[[Namespace], None]:
    if name == "reproduce":
        from cavitycover.cli.reproduce import run
    elif name == "theory":
        from cavitycover.cli.theory import run
    elif name == "compile":
        from cavitycover.cli.compile import run
    elif name == "clique":
        from cavitycover.cli.clique import run
    elif name == "covers":
        from cavitycover.cli.covers import run
    else:
        from cavitycover.cli.solve import run
    return run


def _fail(message: str, status: int) -> int:
    print(f"cavitycover: {message}", file=sys.stderr)
    return status
