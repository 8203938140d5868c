"""One line that shows a run's progress: a bar on a terminal, and a line now and then in a file."""

import math
import time
from collections.abc import Iterable
from typing import TextIO

from tqdm import tqdm

from snakemake_logger_plugin_cavitycover.forecast import Forecast

_LAYOUT = "{percentage:3.0f}% |{bar:12}| {desc}"
_LINES_IN_A_FILE = 20


class Display:
    """It keeps to one line, so that a redraw never wipes out what a job has printed."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._lines_written = 0
        self._bar = tqdm(
            total=1,
            file=stream,
            bar_format=_LAYOUT,
            dynamic_ncols=True,
            leave=False,
            disable=not stream.isatty(),
        )

    def show(self, forecast: Forecast, running: Iterable[str]) -> None:
        """Show the progress, the time left, and as many of the `running` rules as fit."""
        now = time.time()
        share = forecast.share_done(now)
        text = f"{forecast.done} of {forecast.total} jobs{_time_left(forecast.seconds_left(now))}"
        if not self._bar.disable:
            self._bar.n = share
            self._bar.set_description_str(f"{text} | {', '.join(running)}")
        elif (lines_due := int(share * _LINES_IN_A_FILE)) > self._lines_written:
            self._lines_written = lines_due
            print(f"{share:4.0%} | {text}", file=self._stream, flush=True)

    def close(self) -> None:
        """Take the bar off the screen."""
        self._bar.close()


def _time_left(seconds: float | None) -> str:
    if not seconds:
        return ""
    if seconds < 60:
        return f", about {10 * math.ceil(seconds / 10)} s left"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f", about {hours} h {minutes} min left" if hours else f", about {minutes} min left"
