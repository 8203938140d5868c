"""Show the best weight and the bound closing in, on standard error."""

import math
import sys
from typing import Self

from cavitycover.solver.solution import relative_gap

_ERASE_LINE = "\r\033[K"
_REDRAW_SECONDS = 0.2
_LOG_SECONDS = 0.5  # the least between two lines that stay


class ProgressDisplay:
    """Use it in a `with` block.

    By default it is one line on a terminal, redrawn in place, and nothing anywhere else. If it is
    `wanted`, it prints a new line whenever the figures have changed. `found` and `bound` are the
    words for those.
    """

    def __init__(self, wanted: bool | None, found: str, bound: str) -> None:
        self._found = found
        self._bound = bound
        self._logs = bool(wanted)
        self._redraws = wanted is None and sys.stderr.isatty()
        self._shown_at = -math.inf
        self._shown: tuple[float, float] | None = None

    def __enter__(self) -> Self:
        self._redraw("solving; Ctrl-C stops")
        return self

    def __exit__(self, *_: object) -> None:
        self._redraw("")

    def update(self, seconds: float, weight: float, bound: float) -> None:
        """Show the present figures, unless that was done just now."""
        if seconds >= self._shown_at + (_LOG_SECONDS if self._logs else _REDRAW_SECONDS):
            self.show(seconds, weight, bound)

    def show(self, seconds: float, weight: float, bound: float) -> None:
        """Show these figures now."""
        figures = f"{self._found} {weight:,.10g}, {self._bound} {bound:,.10g}"
        line = f"{seconds:.1f} s: {figures}, gap {abs(relative_gap(weight, bound)):.2%}"
        if not self._logs:
            self._redraw(f"{line}; Ctrl-C stops")
        elif (weight, bound) != self._shown:
            print(line, file=sys.stderr, flush=True)
        else:
            return
        self._shown_at = seconds
        self._shown = (weight, bound)

    def _redraw(self, line: str) -> None:
        if self._redraws:
            print(f"{_ERASE_LINE}{line}\r", end="", file=sys.stderr, flush=True)
