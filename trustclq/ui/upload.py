"""A visitor's file, with the choices of how to read it."""

import secrets
from dataclasses import dataclass, field
from functools import cached_property

from trustclq.formats import Preview, ReadOptions, preview

TYPED = "typed edges"
"""The name of a graph that was typed in."""


@dataclass(eq=False)
class Upload:
    """Other choices make a copy with the same token, whose graph takes this one's place."""

    name: str
    data: bytes
    options: ReadOptions = field(default_factory=ReadOptions)
    token: str = field(default_factory=lambda: secrets.token_hex(4))
    error: str = field(default="", init=False)

    @cached_property
    def preview(self) -> Preview:
        return preview(self.data, self.name, self.options)

    @property
    def n_bytes(self) -> int:
        return len(self.data)
