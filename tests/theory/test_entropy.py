import math

import numpy as np
import pytest
from scipy.special import lambertw

from cavitycover.theory.entropy import minimum_cover_entropy


@pytest.mark.parametrize(
    ("c", "entropy"), [(0.5, 0.08133), (1, 0.09636), (1.5, 0.09434), (2, 0.08622)]
)
def test_reference_values(c, entropy):
    assert minimum_cover_entropy(c) == pytest.approx(entropy, abs=1e-5)


def test_at_small_c_each_edge_is_alone_and_has_two_covers():
    assert minimum_cover_entropy(0) == 0
    assert minimum_cover_entropy(1e-4) == pytest.approx(1e-4 / 2 * math.log(2), rel=1e-3)


def test_a_population_gives_the_same_where_the_tail_is_long():
    c, size = 2.5, 100_000
    w_squared = lambertw(c).real ** 2
    chance = np.random.default_rng(0)

    def sums_of(members):
        owners = np.repeat(np.arange(size), chance.poisson(w_squared, size))
        return np.bincount(owners, chance.choice(members, len(owners)), size)

    members = np.zeros(size)
    entropies = []
    for _ in range(200):
        members = np.logaddexp(0, sums_of(members) - sums_of(members))
        t, other = np.exp(-members), np.exp(-chance.permutation(members))
        link = np.log(t + other - t * other).mean()
        entropies.append(
            w_squared / (2 * c) * ((1 - w_squared) * members.mean() - w_squared * link)
        )
    assert minimum_cover_entropy(c) == pytest.approx(np.mean(entropies[50:]), abs=3e-4)


def test_it_refuses_c_above_e():
    with pytest.raises(ValueError, match="c must be"):
        minimum_cover_entropy(2.72)
