"""Join the parts of a table, in order."""

import pyarrow as pa

from cavitycover.pipeline.job import running
from cavitycover.pipeline.tables import read_table

if __name__ == "__main__":
    with running() as job:
        parts = map(read_table, job.input)
        job.save_table(pa.concat_tables(parts, promote_options="permissive").combine_chunks())
