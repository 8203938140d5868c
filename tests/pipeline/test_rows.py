import math
import subprocess
import sys

import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from cavitycover.pipeline import ROOT
from cavitycover.pipeline.rows import table_of

ROW = st.fixed_dictionaries(
    {
        "count": st.integers(-(2**63), 2**63 - 1).map(np.int64),
        "value": st.floats(),
        "found": st.booleans().map(np.bool_),
        "name": st.text() | st.just("2024-01-01"),
        "never": st.just(math.nan),
    },
    optional={"rare": st.floats().map(np.float64)},
)


@given(st.lists(ROW, min_size=1))
def test_rows_give_the_table_that_pandas_makes_of_them(rows):
    pd.testing.assert_frame_equal(table_of(rows).to_pandas(), pd.DataFrame(rows), check_exact=True)


def test_a_simulation_does_without_pandas():
    code = (
        "import sys, workflow.scripts.warning_propagation.simulate_wp_convergence\n"
        "from cavitycover.pipeline.rows import table_of\n"
        "print(table_of([{'c': 1.0}]).num_rows, 'pandas' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "1 False\n"
