"""The random graphs of one section of the config, at one c."""

from cavitycover.pipeline.graph_files import write_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import draw_samples

if __name__ == "__main__":
    with running() as job:
        write_graphs(draw_samples(**job.settings), job.output[0], job.fingerprint)
