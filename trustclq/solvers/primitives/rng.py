"""SplitMix64 (Steele, Lea and Flood, 2014), so that a seed means the same on every platform."""

import numpy as np

from trustclq.jit import helper
from trustclq.solvers.bitsets.bits import Words

_GAMMA, _MIX_1, _MIX_2 = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB
_MODULUS = 2**64


class SplitMix64:
    """The generator in plain Python, for the reference implementations and for drawing seeds."""

    def __init__(self, seed: int) -> None:
        self._state = seed

    def word(self) -> int:
        """Return the next random number of 64 bits."""
        self._state = mixed = (self._state + _GAMMA) % _MODULUS
        mixed = (mixed ^ mixed >> 30) * _MIX_1 % _MODULUS
        mixed = (mixed ^ mixed >> 27) * _MIX_2 % _MODULUS
        return mixed ^ mixed >> 31

    def below(self, limit: int) -> int:
        """Return a random number from 0 to ``limit - 1``."""
        return (self.word() >> 32) * limit >> 32


def random_state(seed: int) -> Words:
    """Return the generator's state for a kernel, which is an array of one word."""
    return np.array([seed], dtype=np.uint64)


@helper
def random_below(state: Words, limit: int) -> int:
    """Return a random number below ``limit``: the same that :meth:`SplitMix64.below` draws."""
    state[0] += np.uint64(_GAMMA)
    mixed = state[0]
    mixed = (mixed ^ mixed >> np.uint64(30)) * np.uint64(_MIX_1)
    mixed = (mixed ^ mixed >> np.uint64(27)) * np.uint64(_MIX_2)
    mixed ^= mixed >> np.uint64(31)
    return int(np.int64((mixed >> np.uint64(32)) * np.uint64(limit) >> np.uint64(32)))
