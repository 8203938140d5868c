"""Random numbers for kernels, by SplitMix64: a counter advances, and its bits are scrambled.

An argument called `rng` is that counter, as an array of one uint64. `base.seeds.stream` makes one.
"""

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed

STRIDE = np.uint64(0x9E3779B97F4A7C15)
_LOW_HALF = np.uint64(0xFFFFFFFF)


@helper
def scramble(counter: np.uint64) -> np.uint64:
    """Return 64 random bits for a counter that advances by `STRIDE`.

    A hot loop calls this directly, which lets it keep the counter in a register.
    """
    bits = (counter ^ (counter >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@helper
def scale(bits: np.uint64, bound: int) -> np.uint64:
    """Map the low 32 of `bits` to [0, bound). The bias is below bound / 2^32."""
    return ((bits & _LOW_HALF) * np.uint64(bound)) >> np.uint64(32)


@helper
def random_bits(rng: np.ndarray) -> np.uint64:
    """Draw 64 random bits."""
    rng[0] += STRIDE
    return scramble(rng[0])


@helper
def uniform(rng: np.ndarray) -> float:
    """Draw a float from [0, 1), with all of its 53 bits random."""
    return signed(random_bits(rng) >> np.uint64(11)) * 2.0**-53


@helper
def below(rng: np.ndarray, bound: int) -> int:
    """Draw an integer from 0 to bound - 1."""
    return int(uniform(rng) * bound)


@kernel
def permutation(n: int, rng: np.ndarray) -> np.ndarray:
    """Draw an order of the integers from 0 to n - 1."""
    items = np.zeros(n, np.int64)
    for item in range(n):
        other = below(rng, item + 1)
        items[item] = items[other]
        items[other] = item
    return items
