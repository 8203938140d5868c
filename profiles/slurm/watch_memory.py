"""Run a command, and hold the peak memory of this machine's Slurm jobs against their requests.

Usage: watch_memory.py SLURMS_LOG_OF_COMPLETED_JOBS COMMAND...

Slurm keeps such peaks only in a database, which a trial cluster does without.
"""

import re
import subprocess
import sys
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

import psutil

_SECONDS_BETWEEN_LOOKS = 0.2
_STEP = re.compile(r"slurmstepd: \[(\d+)\.")
_COMPLETED = re.compile(r"JobId=(\d+) .* NodeList=(\w+) .* Tres=\S*mem=(\d+)M")
_PEAK = re.compile(r"VmHWM:\s+(\d+) kB")


def mebibytes_by_job() -> Counter[str]:
    """Return, for each running job, the sum of its processes' peaks. That errs on the high side."""
    held: Counter[str] = Counter()
    for process in psutil.process_iter():
        with suppress(psutil.Error, OSError):
            if step := _STEP.match(" ".join(process.cmdline())):
                for member in process.children(recursive=True):
                    peak = _PEAK.search(Path(f"/proc/{member.pid}/status").read_text())
                    held[step[1]] += int(peak[1]) // 1024 if peak else 0
    return held


def main(completed: str, *command: str) -> int:
    """Print a line for each job. Return 1 if the command fails, or a job outgrows its request."""
    peaks: Counter[str] = Counter()
    with subprocess.Popen(command) as run:
        while run.poll() is None:
            peaks |= mebibytes_by_job()
            time.sleep(_SECONDS_BETWEEN_LOOKS)
    jobs = _COMPLETED.findall(Path(completed).read_text())
    for job, node, asked in jobs:
        print(f"job {job} on node {node} used {peaks[job]} of {asked} MiB")
    all_fit = all(0 < peaks[job] <= int(asked) for job, _, asked in jobs)
    return 0 if run.returncode == 0 and all_fit and len(jobs) == len(peaks) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
