"""Shows how a table is read, with a role for each column, and turns a changed role into choices."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from trustclq.formats.messages import shown
from trustclq.formats.options import ReadOptions
from trustclq.formats.reading import OpenFile
from trustclq.formats.tables.plan import Kind, Plan
from trustclq.formats.text.parts import SeveralPartsError
from trustclq.notes import GraphError

UNUSED, ATTRIBUTE = "Not used", "Attribute"
_ROWS, _CELL_LENGTH = 5, 200


class _Roles(NamedTuple):
    """What a kind of table calls the columns in its plan."""

    first: str
    """The role of the first label column."""
    further: str = ""
    """The role of the other label columns."""
    values: str = ""


_ROLES = {
    Kind.EDGES: _Roles("Vertex", "Partner", "Weight"),
    Kind.NEIGHBOURS: _Roles("Vertex", "Neighbour"),
    Kind.MATRIX: _Roles("Names", values="Vertex"),
    Kind.TICKS: _Roles("People", values="Event"),
    Kind.MEMBERSHIPS: _Roles("People", "Events"),
    Kind.GROUPS: _Roles("Members", "Members"),
    Kind.SERIES: _Roles("Names", values="Series"),
    Kind.LONG_SERIES: _Roles("Date", "Name", "Values"),
    Kind.ITEMS: _Roles("Names", values="Measured"),
}
_GRIDS = (Kind.MATRIX, Kind.TICKS, Kind.SERIES)


@dataclass(frozen=True)
class Preview:
    """The start of a file as it will be read, with the role of each column."""

    format: str | None = None
    """A key of ``FORMATS``, or None if the format could not be told."""
    rows: tuple[tuple[str, ...], ...] = ()
    """The first rows of data, all equally wide, or else the first lines of the file."""
    plan: Plan | None = None
    """The plan by which the table is read, or None if the file is not a table."""
    alternatives: tuple[str, ...] = ()
    """The other formats in which the file can credibly be read."""
    sheets: tuple[str, ...] = ()
    """The sheets of a workbook or the files of an archive, if there are several."""
    sheet: str | None = None

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def name(self, place: int) -> str:
        """Return the title of a column: its name in the header, or else its number."""
        names = self.plan.layout.names if self.plan else ()
        return shown("".join(names[place : place + 1]), _CELL_LENGTH) or f"Column {place + 1}"

    def role(self, place: int) -> str:
        """Return what a column is read as."""
        if (plan := self.plan) is None:
            return UNUSED
        roles, labels = _ROLES[plan.kind], self._labels
        if place in labels:
            return roles.first if place == labels[0] else roles.further
        if place in plan.values:
            return roles.values or ATTRIBUTE
        return ATTRIBUTE if any(place in each for each in plan.attributes.values()) else UNUSED

    @property
    def _labels(self) -> list[int]:
        """The indices of the columns that hold labels."""
        plan = self.plan
        is_whole_row = plan and plan.kind in (Kind.NEIGHBOURS, Kind.GROUPS) and not plan.labels
        return list(range(self.width) if is_whole_row else plan.labels if plan else ())

    def roles_for(self, place: int) -> list[str]:
        """Return the roles that a column can be given, starting with the one that it has."""
        now, plan = self.role(place), self.plan
        if plan is None or plan.kind is Kind.NEIGHBOURS or plan.price_field:
            return [now]
        if plan.kind is Kind.ITEMS:
            other = ATTRIBUTE if place in plan.values else _ROLES[plan.kind].values
            can_change = plan.values not in ((), (place,)) and now != _ROLES[plan.kind].first
            return [now, other] if can_change else [now]
        offered = [*_ROLES[plan.kind], UNUSED]
        if plan.kind is Kind.SERIES and not plan.transpose:
            offered.remove("Names")
        return list(
            dict.fromkeys([now, *(it for it in offered if it and self._changed(place, it))])
        )

    def with_role(self, options: ReadOptions, place: int, role: str) -> ReadOptions:
        """Return the choices that give one column a new role, and leave the rest as it is."""
        if self.plan and self.plan.kind is Kind.ITEMS:
            kept = [at for at in self.plan.values if at != place] + [place] * (role != ATTRIBUTE)
            columns = tuple(map(self.plan.layout.argument, kept))
            return replace(options, format="items", measure=self.plan.measure, columns=columns)
        changed = self._changed(place, role)
        if self.plan is None or changed is None:
            return options
        kind, layout = self.plan.kind, self.plan.layout
        labels, values = ([layout.argument(at) for at in places] for places in changed)
        options = replace(options, format=kind.format, label=None)
        if kind in _GRIDS:
            transpose = self.plan.transpose if kind is Kind.SERIES else options.transpose
            return replace(options, columns=(*labels, *values), transpose=transpose)
        is_weight = role == _ROLES[kind].values
        weight = (
            values[0] if is_weight else options.weight if values or options.counts_repeats else None
        )
        return replace(options, columns=tuple(labels), weight=weight)

    def _changed(self, place: int, role: str) -> tuple[list[int], list[int]] | None:
        """Return the label and value columns after a change, or None if that leaves no table."""
        assert self.plan
        kind, roles, before = self.plan.kind, _ROLES[self.plan.kind], self._labels
        labels = [at for at in before if at != place]
        values = [at for at in self.plan.values if at != place]
        is_single = kind in (Kind.MEMBERSHIPS, Kind.LONG_SERIES)
        if role == roles.further and not is_single:
            labels.append(place)
        elif role in (roles.first, roles.further):
            # The column takes the place of the one that has the role, or swaps with it.
            at = int(role == roles.further)
            labels = [before[at] if each == place else each for each in before] or [place]
            labels[at] = place
        elif role == roles.values:
            values = sorted([*values, place]) if kind in _GRIDS else [place]
        elif kind not in _GRIDS and place in self.plan.values:
            return None  # The weight moves to another column, but does not go.
        if kind in _GRIDS:
            is_named = bool(labels) or (kind is Kind.SERIES and not before)
            return (labels, values) if is_named and len(values) > 1 else None
        keeps_first = (
            role in (roles.first, roles.further) or place != before[0] or kind is Kind.GROUPS
        )
        return (
            (labels, values) if keeps_first and len(labels) >= 2 - (kind is Kind.GROUPS) else None
        )


def preview(file: OpenFile) -> Preview:
    """Return a preview of a file, even if the user's choices do not allow it to be read."""
    try:
        source = file.source
    except SeveralPartsError as error:
        return Preview(sheets=error.names)
    except GraphError:
        return Preview()
    seen = (
        Preview(sheets=tuple(source.parts), sheet=source.part)
        if len(source.parts) > 1
        else Preview()
    )
    with suppress(GraphError):
        lines = source.first_lines()[:_ROWS]
        seen = replace(seen, rows=tuple((shown(line, _CELL_LENGTH),) for line in lines))
    plain = replace(file.options, columns=None, weight=None, header=None, footer=None)
    for options in (file.options, plain, plain.in_format("edgelist")):
        other = file if options is file.options else file.with_options(options)
        with suppress(GraphError):
            if ways := other.decision.ways:
                formats = dict.fromkeys(way.format for way in ways)
                seen = replace(seen, format=ways[0].format, alternatives=tuple(formats)[1:])
                if not ((plan := ways[0].plan) and (sample := other.decision.sample)):
                    return seen
                rows = sample.rows[plan.layout.start :]
                width = max([len(plan.layout.names), *map(len, rows)])
                cells = (
                    [cell[:_CELL_LENGTH] for cell in row] + [""] * width for row in rows[:_ROWS]
                )
                return replace(seen, plan=plan, rows=tuple(tuple(row[:width]) for row in cells))
    return seen
