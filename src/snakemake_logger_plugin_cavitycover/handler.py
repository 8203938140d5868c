"""Show Snakemake's messages, with one line of progress in place of its accounts of each job."""

import logging
import sys
import threading
from collections.abc import Mapping
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent
from tqdm import tqdm

from snakemake_logger_plugin_cavitycover.display import Display
from snakemake_logger_plugin_cavitycover.forecast import Forecast

_SECONDS_BETWEEN_REDRAWS = 1
# The log file still gets these, and so does the screen in a dry or a verbose run.
_ROUTINE_EVENTS = (
    LogEvent.WORKFLOW_STARTED,
    LogEvent.RESOURCES_INFO,
    LogEvent.RUN_INFO,
    LogEvent.GROUP_INFO,
    LogEvent.JOB_STARTED,
    LogEvent.JOB_INFO,
    LogEvent.JOB_FINISHED,
    LogEvent.PROGRESS,
)
_ROUTINE_MESSAGES = ("Select jobs to execute...",)  # it comes with no event


def plan_event(expected_seconds: Mapping[int, float | None]) -> dict[str, Any]:
    """Return the `extra` of the log message that starts the display. Jobs go by their numbers."""
    return {"event": LogEvent.RUN_INFO, "expected_seconds": expected_seconds}


class LogHandler(LogHandlerBase):
    """The logger. It takes Snakemake's filter and formatter, so --quiet works as usual."""

    writes_to_stream = True
    writes_to_file = False
    has_filter = False
    has_formatter = False
    needs_rulegraph = False

    def __post_init__(self) -> None:
        self._stream = sys.stdout if self.common_settings.stdout else sys.stderr
        self._tells_all = self.common_settings.dryrun or self.common_settings.verbose
        self._forecast: Forecast | None = None
        self._running: dict[int, str] = {}
        self._state = threading.Lock()  # over those two, which the ticker reads
        self._ending = threading.Event()
        self._ticker = threading.Thread(target=self._redraw_until_closed, daemon=True)

    def emit(self, record: logging.LogRecord) -> None:
        """Print a message above the line of progress, unless it is routine, and follow the jobs."""
        event = getattr(record, "event", None)
        if self._tells_all or not (event in _ROUTINE_EVENTS or record.msg in _ROUTINE_MESSAGES):
            if text := self.format(record):
                tqdm.write(text, file=self._stream)
        elif hasattr(record, "expected_seconds"):
            self._forecast = Forecast(record.expected_seconds, record.created)
            self._ticker.start()
        if self._forecast:
            self._follow(self._forecast, event, vars(record))

    def close(self) -> None:
        """End the display."""
        self._ending.set()
        if self._ticker.is_alive():
            self._ticker.join()
        super().close()

    def _follow(self, forecast: Forecast, event: LogEvent | None, facts: dict[str, Any]) -> None:
        with self._state:
            if event == LogEvent.JOB_INFO:
                self._running[facts["jobid"]] = facts["rule_name"]
                if facts["local"]:
                    forecast.start(facts["jobid"], facts["created"])
            elif event == LogEvent.JOB_ERROR:
                self._running.pop(facts["jobid"], None)
            elif event == LogEvent.JOB_FINISHED:
                self._running.pop(facts["job_id"], None)
                forecast.finish(facts["job_id"], facts["created"])

    def _redraw_until_closed(self) -> None:
        display = Display(self._stream)
        while self._forecast and not self._ending.wait(_SECONDS_BETWEEN_REDRAWS):
            with self._state:
                display.show(self._forecast, dict.fromkeys(self._running.values()))
        display.close()
