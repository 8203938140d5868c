"""Errors that a user can act on, and the statuses with which commands then exit."""

EXIT_NOT_CONVERGED = 1
EXIT_BAD_INPUT = 2
EXIT_INTERRUPTED = 130  # as a shell reports Ctrl-C

INPUT_TOO_LARGE = "the input does not fit in this machine's memory"


class InputError(ValueError):
    """Bad input. The message names the cause and the place."""


class ConvergenceError(RuntimeError):
    """A calculation did not converge, or could not be finished, so there is no number to return."""
