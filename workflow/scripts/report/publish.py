"""Copy a finished run into results/published/."""

from pathlib import Path

from cavitycover.pipeline.job import running

if __name__ == "__main__":
    with running() as job:
        job.save(*(Path(path).read_bytes() for path in job.input))
