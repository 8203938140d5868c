"""Random streams derived from a master seed and a task's identity."""

import hashlib

import numpy as np

from cavitycover.base.errors import whole_number


def derive_seed(seed: int, *identity: str | float) -> int:
    """A 63-bit seed for one task. 4 and 4.0 are the same identity."""
    name = "/".join(part if isinstance(part, str) else repr(float(part)) for part in identity)
    key = int.from_bytes(hashlib.sha256(name.encode()).digest()[:16], "little")
    sequence = np.random.SeedSequence(whole_number("seed", seed), spawn_key=(key,))
    return int(sequence.generate_state(1, np.uint64)[0]) >> 1


def stream(seed: int, *identity: str | float) -> np.ndarray:
    """The state that kernels draw from (see `compiled.random`)."""
    return np.array([derive_seed(seed, *identity)], dtype=np.uint64)


def generator(seed: int, *identity: str | float) -> np.random.Generator:
    return np.random.default_rng(derive_seed(seed, *identity))
