import io
import os

import pytest

from snakemake_logger_plugin_cavitycover.display import Display
from snakemake_logger_plugin_cavitycover.forecast import Forecast


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_the_time_left_follows_the_work_and_not_the_count_of_jobs():
    """On a machine half as fast as expected, the first of 21 jobs is half of the work."""
    forecast = Forecast({0: 100} | dict.fromkeys(range(1, 21), 5), now=0)
    forecast.start(0, now=0)
    assert forecast.seconds_left(now=50) is None
    assert forecast.share_done(now=199) < 0.5
    forecast.finish(0, now=200)
    assert forecast.seconds_left(now=200) == pytest.approx(200)
    forecast.start(1, now=200)
    assert forecast.seconds_left(now=206) == pytest.approx(194, abs=0.1)


def test_a_job_in_a_clusters_queue_counts_once_it_has_finished():
    forecast = Forecast({0: 30, 1: 10}, now=0)
    assert forecast.share_done(now=1000) == 0
    forecast.finish(1, now=1000)
    assert forecast.share_done(now=1000) == 0.25


def shown(stream, jobs):
    forecast = Forecast(dict.fromkeys(range(jobs)), now=0)
    display = Display(stream)
    for job in range(jobs):
        forecast.finish(job, now=job)
        display.show(forecast, ["simulate_stability"])
    display.close()
    return stream.getvalue()


def test_a_terminal_gets_one_line_and_a_file_gets_twenty():
    on_terminal = shown(Terminal(), 500)
    assert "\n" not in on_terminal
    assert "250 of 500 jobs, about " in on_terminal
    in_file = shown(io.StringIO(), 500)
    assert "\r" not in in_file
    assert in_file.count(os.linesep) == 20
