"""A search for a table's workers, which can only be given what they can import."""

import os
import signal

from cavitycover.cli.batch import Figures


def dying_on_k4(arguments, graph, weights):
    if "k4" in arguments.file:
        os.kill(os.getpid(), signal.SIGKILL)
    return Figures(1, 1, 1, True, 0.0, ())
