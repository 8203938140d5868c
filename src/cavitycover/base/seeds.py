"""Random streams derived from a master seed and a task's identity.

An identity is a few words and numbers, such as ("graph", n, c, sample). A task's numbers therefore
depend neither on the other tasks nor on the order in which they run.
"""

import hashlib

import numpy as np

from cavitycover.base.arguments import whole_number


def derive_seed(seed: int, *identity: str | float) -> int:
    """Return a 63-bit seed for one task. 4 and 4.0 are the same identity."""
    name = "/".join(part if isinstance(part, str) else repr(float(part)) for part in identity)
    key = int.from_bytes(hashlib.sha256(name.encode()).digest()[:16], "little")
    sequence = np.random.SeedSequence(whole_number("seed", seed), spawn_key=(key,))
    return int(sequence.generate_state(1, np.uint64)[0]) >> 1


def stream(seed: int, *identity: str | float) -> np.ndarray:
    """Return a task's `rng`, the state that kernels draw from (see `compiled.random`)."""
    return np.array([derive_seed(seed, *identity)], dtype=np.uint64)


def generator(seed: int, *identity: str | float) -> np.random.Generator:
    """Return a task's NumPy generator, for draws outside kernels."""
    return np.random.default_rng(derive_seed(seed, *identity))
