"""Table 1: the theory rows and the SP row, joined."""

import pandas as pd

from cavitycover.pipeline.job import running


def table1(table1_theory: pd.DataFrame, table1_sp: pd.DataFrame) -> pd.DataFrame:
    """Return the two tables side by side, with a row for each c."""
    return table1_theory.merge(table1_sp[["c", "x_sp", "x_sp_err"]], on="c", validate="1:1")


if __name__ == "__main__":
    with running() as job:
        job.save_table(table1(**job.tables))
