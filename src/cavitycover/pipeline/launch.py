"""Snakemake's own command, but with the usual exit status after Ctrl-C, where it would give 1."""

import signal
import sys
from typing import Any

from cavitycover.base.errors import EXIT_INTERRUPTED


def main() -> None:
    """Run Snakemake on the process's arguments, and exit."""
    was_interrupted = False

    def on_ctrl_c(*_: Any) -> None:
        nonlocal was_interrupted
        was_interrupted = True
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, on_ctrl_c)
    try:
        from snakemake import cli

        cli.main()
    finally:
        if was_interrupted:
            sys.exit(EXIT_INTERRUPTED)


if __name__ == "__main__":
    main()
