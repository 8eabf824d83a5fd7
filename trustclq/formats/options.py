"""The choices that a user can make about how a file is read."""

from dataclasses import dataclass, replace
from numbers import Integral

from trustclq.graph import GraphError, weight_band
from trustclq.weights import Band


@dataclass(frozen=True)
class ReadOptions:
    """``None`` leaves a choice to the reader, which notes what it guessed."""

    format: str | None = None
    header: bool | None = None
    columns: tuple[str | int, str | int] | None = None
    """The two ends of an edge: header names, or numbers counted from 1."""
    mutual: bool = False
    """Keep only the edges that are listed in both directions."""
    min_weight: float | None = None
    """Keep only the edges of at least this weight."""
    max_weight: float | None = None
    absolute: bool = False
    """Compare weights without their sign."""
    weight: str | int | None = None
    """The column or edge attribute with the weights, or "repeats" to count the rows of a pair."""
    sheet: str | int | None = None
    """The sheet of a workbook, or the file of an archive."""
    nodes: str | None = None
    """The vertex table: another file, or another sheet or file of the same one."""
    label: str | None = None
    """The attribute to show in place of ids."""
    changes: bool = False
    """Correlate the changes of series, and not their values."""

    def __post_init__(self) -> None:
        if not isinstance(self.format, str | None):
            raise GraphError(f"The format must be a name such as 'edgelist', not {self.format!r}.")
        if self.header not in (None, True, False):
            raise GraphError(f"header must be True, False or None, not {self.header!r}.")
        for name in ("mutual", "changes"):
            if (value := getattr(self, name)) not in (True, False):
                raise GraphError(f"{name} must be True or False, not {value!r}.")
        for name in ("weight", "sheet"):
            if (value := getattr(self, name)) is not None and not _is_place(value):
                raise GraphError(f"{name} must be a name or a number from 1, not {value!r}.")
        for name in ("nodes", "label"):
            if not isinstance(value := getattr(self, name), str | None):
                raise GraphError(f"{name} must be a name, not a {type(value).__name__}.")
        weight_band(self.min_weight, self.max_weight, self.absolute)
        if self.columns is not None:
            pair = isinstance(self.columns, tuple | list) and len(self.columns) == 2
            if not (pair and all(map(_is_place, self.columns))):
                raise GraphError(
                    "Choose two columns, by header name or by number counted from 1, "
                    f"not {self.columns!r}."
                )
            object.__setattr__(self, "columns", tuple(self.columns))

    @property
    def band(self) -> Band:
        return weight_band(self.min_weight, self.max_weight, self.absolute)

    def narrowed(
        self,
        min_weight: float | None = None,
        max_weight: float | None = None,
        absolute: bool = False,
    ) -> "ReadOptions":
        """The choices that give the graph as read with these, after ``Graph.where``."""
        if min_weight is None and max_weight is None:
            return self
        lows = [bound for bound in (self.min_weight, min_weight) if bound is not None]
        highs = [bound for bound in (self.max_weight, max_weight) if bound is not None]
        # Where one step has dropped the negative weights, the other's sign makes no difference.
        absolute = absolute and (self.band.is_open or self.absolute)
        low, high = max(lows, default=None), min(highs, default=None)
        return replace(self, min_weight=low, max_weight=high, absolute=absolute)

    def in_format(self, key: str | None) -> "ReadOptions":
        """Without the choices that another format makes meaningless."""
        return ReadOptions(key, sheet=self.sheet, nodes=self.nodes)

    def for_any_graph(self) -> "ReadOptions":
        """Only the choices that apply to a graph that has been read already."""
        kept = ("min_weight", "max_weight", "absolute", "nodes", "label")
        return ReadOptions(**{name: getattr(self, name) for name in kept})

    @property
    def counts_repeats(self) -> bool:
        """Unless the file has a column of that very name."""
        return str(self.weight).lower() in ("repeats", "count")


GUESS = ReadOptions()


def _is_place(value: object) -> bool:
    return isinstance(value, str | Integral) and not isinstance(value, bool)
