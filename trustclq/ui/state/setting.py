"""A value that a visitor has chosen, kept apart from the widget that shows it."""

from dataclasses import dataclass, field
from typing import Generic, TypeVar

Value = TypeVar("Value")


@dataclass(eq=False)
class Setting(Generic[Value]):
    """Holds one choice. Unlike a widget's own value, it lasts when the widget leaves the page."""

    value: Value

    def set(self, value: Value) -> None:
        self.value = value


def setting(default: Value) -> Setting[Value]:
    """Declare a field of a dataclass as a setting. The default must be immutable."""
    return field(default_factory=lambda: Setting(default))
