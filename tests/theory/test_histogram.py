import numpy as np
import pytest

from cavitycover.theory.histogram import BINS, count_in
from cavitycover.theory.observables import densities

PI = np.linspace(0, 1, BINS + 1)


@pytest.mark.parametrize(
    "pi",
    [
        np.random.default_rng(0).beta(0.3, 0.5, 300_001),
        np.array([0.0, 1.0, 0.5, 1 - 1e-15]),
        np.full(600_000, (1 - 2**-26) / BINS),  # the fullest that a word can get
    ],
)
def test_a_survey_is_shared_between_its_two_nearest_bins(pi):
    lower, offset = np.divmod(pi * BINS, 1)
    expected = np.zeros(BINS + 2)
    np.add.at(expected, lower.astype(int), 1 - offset)
    np.add.at(expected, lower.astype(int) + 1, offset)
    histogram = np.zeros(BINS + 1)
    count_in(histogram, 1 - pi)
    assert histogram == pytest.approx(expected[:-1], abs=1e-6)
    assert histogram @ PI / len(pi) == pytest.approx(pi.mean(), abs=1e-12)


def test_the_series_of_moments_is_the_double_sum_in_eq_59():
    c, y, a = 4.0, 2.0, np.exp(-2.0)
    bins = [1, 700, 9000, BINS - 1, BINS]
    mass = np.zeros(BINS + 1)
    mass[bins] = 0.1
    pairs = np.outer(PI[bins], PI[bins])
    expected = 1 - mass @ PI - c / 2 * 0.01 * (a * pairs / (1 - (1 - a) * pairs)).sum()
    assert densities(mass, c, y)[0] == pytest.approx(expected, abs=1e-10)
