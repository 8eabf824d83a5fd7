"""Weighs pairs of columns: do they hold the same kind of thing, and is that thing the vertices?"""

import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

from trustclq.formats.messages import listed, shown
from trustclq.formats.tables import vocabulary
from trustclq.formats.tables.cell_types import CellType
from trustclq.formats.tables.evidence import Evidence, Findings, combined, points, rising
from trustclq.formats.tables.profile import COLUMNS_IN_FULL, Profile, ProfiledTable
from trustclq.notes import GraphError

_MOST_PAIRS, _MOST_COMPARED = 16, 7
_HOPELESS = -9.0
_SYNTAX = re.compile(r"<?[-=]+>|<[-=]+|--+|=|\{\}|\{'.*")


def find_column(wanted: str | int, names: tuple[str, ...], width: int) -> int:
    """Return the place of the column that the user chose by its name or its number from 1."""
    text = str(wanted).strip()
    if (
        isinstance(wanted, str)
        and text
        and (place := vocabulary.find_name(text, names)) is not None
    ):
        return place
    number = re.fullmatch(r"(?:Column )?([0-9]{1,9})", text)  # As the preview names it.
    if number and 1 <= int(number[1]) <= width:
        return int(number[1]) - 1
    named = f", or named {listed([name for name in names if name], 12)}" if names else ""
    raise GraphError(
        f'There is no column "{shown(text)}". The columns are numbered 1 to {width}{named}.',
        "no-such-column",
    )


def chosen_columns(table: ProfiledTable) -> list[Profile]:
    """Return the columns that the user chose, in their order."""
    names, columns = table.layout.names, table.columns
    places = [find_column(each, names, len(columns)) for each in table.options.columns or ()]
    if len(set(places)) < len(places):
        raise GraphError("Choose different columns: one is named twice.", "bad-argument")
    return [columns[place] for place in places]


def chosen_weight(table: ProfiledTable) -> int | None:
    """Return the place of the column that the user chose as the weight."""
    options, names = table.options, table.layout.names
    if options.weight is None:
        return None
    if options.counts_repeats:
        return vocabulary.find_name(str(options.weight), names)
    return find_column(options.weight, names, len(table.columns))


@dataclass(eq=False)
class Pair:
    """Two columns, and what their cells have in common."""

    first: Profile
    second: Profile
    findings: dict[Evidence, float] = field(default_factory=dict)
    """On the two as the ends of an edge."""

    @property
    def places(self) -> tuple[int, int]:
        return self.first.place, self.second.place

    @property
    def merit(self) -> float:
        return points(self.findings)

    @cached_property
    def rows(self) -> list[tuple[str, str]]:
        """The rows that have both labels."""
        rows = zip(self.first.labels, self.second.labels, strict=False)
        return [row for row in rows if row[0] and row[1]]

    @cached_property
    def loops(self) -> int:
        return sum(one == other for one, other in self.rows)

    @cached_property
    def shared(self) -> set[str]:
        """The labels in both columns, leaving out those that only ever meet themselves."""
        rows = [row for row in self.rows if row[0] != row[1]]
        return {row[0] for row in rows} & {row[1] for row in rows}

    @cached_property
    def n_labels(self) -> int:
        return len(self.first.tally.keys() | self.second.tally.keys())

    @property
    def containment(self) -> float:
        """The share of the smaller column's labels that the other has too."""
        return len(self.shared) / max(min(len(self.first.tally), len(self.second.tally)), 1)

    @property
    def are_numbers(self) -> bool:
        return all(
            each.type is CellType.WHOLE and each.numbers for each in (self.first, self.second)
        )

    @cached_property
    def common_range(self) -> float:
        return common_range(self.first, self.second) if self.are_numbers else 0

    @cached_property
    def chance_loops(self) -> float:
        """How many rows would have the same label twice if the columns were independent."""
        one, other = self.first.tally, self.second.tally
        meetings = sum(one[label] * other[label] for label in one.keys() & other.keys())
        return meetings / max(len(self.first.cells), 1)

    @property
    def avoids_loops(self) -> float:
        """Ends are seldom equal, where two scores or two categories often are."""
        is_rare = 3 * self.loops <= self.chance_loops
        return is_rare * rising(self.chance_loops - self.loops, 0.7, 3)

    @cached_property
    def shares_by_design(self) -> float:
        """How surely the common labels are no accident. Small numbers meet in any two columns."""
        if self.are_numbers:
            numbers = self.first.numbers + self.second.numbers
            expected = (
                len(self.first.tally) * len(self.second.tally) / (max(numbers) - min(numbers) + 1)
            )
            is_by_chance = self.loops > 1 and 2 * self.loops > self.chance_loops
            if len(self.shared) < max(3, 3 * expected) or is_by_chance:
                return 0
        elif any(each.is_ticks or each.type is CellType.DATE for each in (self.first, self.second)):
            return 0
        return rising(self.containment, 0.03, 0.4) * rising(len(self.shared), -2, 3)

    @property
    def both_repeat(self) -> bool:
        columns = self.first, self.second
        return all(len(each.tally) > 1 and each.distinct_share <= 0.9 for each in columns)


def common_range(one: Profile, other: Profile) -> float:
    """Return the share of the span of two columns' numbers that both cover."""
    lows, highs = zip(*((min(it.numbers), max(it.numbers)) for it in (one, other)), strict=True)
    return max(min(highs) - max(lows) + 1, 0) / (max(highs) - min(lows) + 1)


class Pairs:
    """The pairs of columns that could hold labels, with the evidence on each as ends."""

    def __init__(self, table: ProfiledTable) -> None:
        self.table = table
        self._names = table.layout.names if table.layout.has_names else ()
        self._named = vocabulary.named_ends(self._names)
        self._label_findings: dict[int, Findings] = {}

    @cached_property
    def _columns(self) -> list[Profile]:
        try:
            weight = chosen_weight(self.table)
        except GraphError:  # It may be a key in dictionaries, or a kind of price.
            weight = None
        columns = [each for each in self.table.used[:COLUMNS_IN_FULL] if each.place != weight]
        return columns if len(columns) > 1 else self.table.columns[:2]

    @cached_property
    def _first_two(self) -> set[int]:
        """The columns that a reader would take for the ends, without looking at their overlap."""
        least = -2.9 if self._names or "" in self.table.layout.names else -4.9
        usable = [each for each in self._columns[:12] if points(self.as_labels(each)) > least]
        return {each.place for each in (usable if len(usable) > 1 else self._columns)[:2]}

    @cached_property
    def ranked(self) -> list[Pair]:
        """The pairs, the likeliest first. If the user chose columns, it is their first two."""
        if len(chosen := chosen_columns(self.table)) > 1:
            return [self.weigh(*chosen[:2])]
        pairs = [self.weigh(*columns) for columns in self._promising()]
        pairs.sort(key=lambda pair: -pair.merit)
        for pair, other in combinations(
            [it for it in pairs[:_MOST_COMPARED] if it.merit > pairs[0].merit - 12], 2
        ):
            self._compare(pair, other)
        return sorted(pairs, key=lambda pair: -pair.merit)

    @cached_property
    def holds_ties(self) -> float:
        """How clearly two columns are the ends of edges, which speaks against other kinds."""
        telling = [
            pair.merit
            for pair in self.ranked
            if pair.findings[Evidence.NAMED_ENDS]
            or pair.findings[Evidence.INDEX_LEVELS]
            or max(pair.shares_by_design, pair.avoids_loops, pair.findings[Evidence.EVERY_PAIR])
            > 0.5
            > pair.findings[Evidence.MANY_ALIKE]
        ]
        return rising(max(telling, default=0), 8, 13) if self.table.options.format is None else 0

    def _promising(self) -> list[tuple[Profile, Profile]]:
        """A wide table has thousands of pairs, so a quick look leaves the best few."""
        qualities = {each: points(self.as_labels(each)) for each in self._columns}

        def promise(columns: tuple[Profile, Profile]) -> tuple[bool, float]:
            one, other = columns
            places = {one.place, other.place}
            is_obvious = places in (self._first_two, set(self._named or ()))
            quality = qualities[one] + qualities[other]
            if quality < _HOPELESS and not is_obvious:
                return False, quality
            common = len(one.tally.keys() & other.tally.keys())
            overlap = common / max(len(one.tally) + len(other.tally) - common, 1)
            are_words = CellType.TEXT is one.type is other.type
            return is_obvious, quality + overlap * (9 if are_words else 5) + (
                other.place - one.place == 1
            )

        promises = {columns: promise(columns) for columns in combinations(self._columns, 2)}
        best = sorted(promises, key=promises.__getitem__, reverse=True)[:_MOST_PAIRS]
        best = best[:1] + [each for each in best[1:] if promises[each] > (False, _HOPELESS)]
        return [
            (other, one) if (other.place, one.place) == self._named else (one, other)
            for one, other in best
        ]

    def as_labels(self, column: Profile) -> Findings:
        """Return what speaks against a column as the labels of vertices."""
        if column.place not in self._label_findings:
            self._label_findings[column.place] = self._weigh_column(column)
        return self._label_findings[column.place]

    def _weigh_column(self, column: Profile) -> Findings:
        table, size = self.table, len(column.cells)
        has_choice = len(table.used) > 2
        is_index = has_choice and table.is_bookkeeping(column) and not self._is_referred_to(column)
        is_clock = column.is_time or vocabulary.names_a_time(column.name)
        is_row_number = is_index and not is_clock
        is_ticked = column.is_ticks and has_choice and size > 2 and bool(column.given)
        are_years = bool(self._names and column.type is CellType.WHOLE and column.numbers)
        are_years = are_years and 1900 <= min(column.numbers) <= max(column.numbers) <= 2100
        fractions = column.has_fractions
        is_headed = bool(self._names or (table.layout.names and not column.name))
        return {
            Evidence.DECIMAL_LABELS: fractions * (1 if has_choice else 0.7),
            Evidence.MEASURED_LABELS: fractions * rising(column.distinct_share, 0.5, 0.9),
            Evidence.TIME_LABELS: has_choice * (column.is_time or are_years / 2),
            Evidence.TICK_LABELS: is_ticked,
            Evidence.CONSTANT_LABEL: has_choice and len(column.tally) < 2 < size and not is_ticked,
            Evidence.ROW_NUMBER_LABELS: is_row_number
            * (1 if is_headed and column.place not in (self._named or ()) else rising(size, 3, 10)),
            Evidence.PROSE_LABELS: column.is_prose * (1 if has_choice else 0.5),
            Evidence.SYNTAX_LABELS: column.place not in (self._named or ())
            and 2 * sum(map(bool, map(_SYNTAX.fullmatch, column.cells[:20]))) > min(size, 20),
            Evidence.MISSING_LABELS: has_choice
            * rising(1 - len(column.given) / max(size, 1), 0.2, 0.7),
            Evidence.NAMED_OTHERWISE: has_choice
            and not table.layout.is_commented
            and bool(vocabulary.weight_rank(column.name) or vocabulary.names_a_time(column.name)),
        }

    def _is_referred_to(self, column: Profile) -> bool:
        """Whether this is the id in "id, friend_id", or one level of a data frame's index."""
        typed = self.table.sample.typed
        if typed and column.place < typed.n_index > 1:
            return True
        others = [it for it in self.table.used[:20] if it is not column and it.word.endswith("id")]
        return (column.word == "id" and len(others) == 1 and not others[0].is_key) or (
            column.word == "id"
            and len(others) == 1
            and others[0].tally.keys() <= column.tally.keys()
        )

    def in_any_reading(self, pair: Pair) -> Findings:
        """Return the findings that hold whether the second column has vertices or events."""
        table, (first, second) = self.table, (pair.first, pair.second)
        has_choice = len(table.used) > 2
        low, high = sorted(pair.places)
        typed = table.sample.typed
        is_named = pair.places == self._named
        is_first = is_named or set(pair.places) == self._first_two
        position = 0.4 if table.layout.has_names or first.type is CellType.TEXT else 1
        repeats = 1 - len(set(pair.rows)) / max(len(pair.rows), 1)
        own: Findings = {
            Evidence.PAIR: 1,
            Evidence.NAMED_ENDS: is_named,
            Evidence.INDEX_LEVELS: bool(typed and typed.n_index == 2 and (low, high) == (0, 1)),
            Evidence.NOT_FIRST: position * (not is_first),
            Evidence.UNRELATED: self._is_unrelated(pair)
            * (0.35 * rising(len(table.used), 3, 5) if is_first else 1),
            Evidence.NOT_ADJACENT: not is_first and high - low > 1,
            Evidence.PAIRS_REPEAT: has_choice * repeats,
            Evidence.MOSTLY_LOOPS: has_choice
            * rising(pair.loops / max(len(pair.rows), 3), 0.35, 0.8),
        }
        return combined([own, self.as_labels(first), self.as_labels(second)])

    def weigh(self, first: Profile, second: Profile) -> Pair:
        """Return two columns with the findings on them as the ends of edges."""
        pair = Pair(first, second)
        size, has_choice = len(pair.rows), len(self.table.used) > 2
        by_design = pair.shares_by_design
        is_unlike = self.holds_two_kinds(pair)
        trust = rising(size, 1, 10) * (not is_unlike) * (not by_design)
        is_paired = (bool(self._names) and vocabulary.are_paired(first.name, second.name)) or (
            first.word == "id" and self._is_referred_to(first) and second.word.endswith("id")
        )
        lists_every_pair = (
            size >= 0.9 * len(first.tally) * len(second.tally) and len(set(pair.rows)) == size
        )
        meets_by_chance = 2 * pair.loops >= pair.chance_loops and not lists_every_pair
        counts = first.tally + second.tally
        once = sum(count == 1 for count in counts.values()) / max(counts.total(), 1)
        one_row_each = self._has_one_row_each(pair) * rising(size, 1.5, 4)
        own: Findings = {
            Evidence.PAIRED_NAMES: (is_paired and pair.places != self._named)
            * (1 if pair.shared or not self.table.sample.whole else 0.6),
            Evidence.SHARED_LABELS: by_design * (not is_unlike),
            Evidence.SHARED_NUMBERS: pair.are_numbers
            * trust
            * len(pair.shared)
            / max(pair.n_labels, 1),
            Evidence.SAME_RANGE: pair.common_range * trust,
            Evidence.SAME_SHAPE: self._are_written_alike(pair) * (1 - by_design) * (not is_unlike),
            Evidence.NO_LOOPS: pair.avoids_loops,
            Evidence.EVERY_PAIR: lists_every_pair
            * rising(len(pair.shared), 2, 5)
            * (pair.containment > 0.8),
            Evidence.CHANCE_LOOPS: (has_choice and meets_by_chance)
            * rising(pair.chance_loops, 1, 4),
            Evidence.LABELS_USED_ONCE: (has_choice and self.table.sample.whole and not one_row_each)
            * rising(once, 0.4, 0.9)
            * rising(size, 3, 10),
            Evidence.ONE_ROW_EACH: one_row_each,
            Evidence.DESCRIBES_ITEMS: one_row_each * self._describes_items(pair),
            Evidence.OTHER_TYPES: has_choice and first.type.is_number != second.type.is_number,
            Evidence.MANY_ALIKE: self._has_many_alike(pair),
            Evidence.DIFFERENT_THINGS: bool(pair.shared)
            and is_unlike
            and self.names_two_kinds(pair),
        }
        pair.findings = combined([self.in_any_reading(pair), own])
        return pair

    def _is_unrelated(self, pair: Pair) -> bool:
        """Whether neither the names nor the cells of two columns say that they belong together."""
        names = pair.first.name, pair.second.name
        if (
            pair.places == self._named
            or vocabulary.are_paired(*names)
            or self.names_two_kinds(pair)
        ):
            return False
        if pair.are_numbers and not pair.shares_by_design:
            return pair.common_range < 0.3
        return pair.containment < 0.15 and (
            self.table.sample.whole or self._are_written_alike(pair) < 0.7
        )

    def names_two_kinds(self, pair: Pair) -> bool:
        """Whether the header calls one column people and the other events, or the file says so."""
        names = pair.first.name, pair.second.name
        return self.table.sample.declared_format == "two-mode" or any(
            vocabulary.names_people(one) and vocabulary.names_events(other)
            for one, other in (names, names[::-1])
        )

    def holds_two_kinds(self, pair: Pair) -> bool:
        """Whether the columns seem to hold different things, as people and their clubs are."""
        if not pair.shared:
            is_sparse_sample = not self.table.sample.whole and pair.common_range > 0.5
            is_plain = pair.both_repeat and len(pair.rows) > 4 and not is_sparse_sample
            return is_plain or self.names_two_kinds(pair)
        if not pair.are_numbers:
            return self.names_two_kinds(pair) and pair.containment < 0.2
        if self.names_two_kinds(pair):
            return self.table.sample.declared_format is not None or pair.avoids_loops < 1
        names = pair.first.name, pair.second.name
        is_related = vocabulary.are_paired(*names) or pair.places == self._named
        if not self._names or is_related or pair.avoids_loops > 0.5 or not pair.both_repeat:
            return False
        are_ids = all(map(vocabulary.names_an_id, names))
        return pair.common_range < 0.4 or (are_ids and (pair.loops > 1 or pair.common_range < 0.7))

    def _are_written_alike(self, pair: Pair) -> float:
        """In a sample of a large graph few labels come twice, but they all look alike."""
        one, other = pair.first, pair.second
        if not CellType.TEXT is one.type is other.type:
            return 0
        common = (one.shapes & other.shapes).total() / max(one.shapes.total(), other.shapes.total())
        return (
            common
            * min(one.distinct_share, other.distinct_share) ** 0.5
            * rising(len(pair.rows), 1, 5)
        )

    def _has_one_row_each(self, pair: Pair) -> bool:
        """Whether the table looks like a list of items, such as staff with their names or teams."""
        columns = (pair.first, pair.second) if len(self.table.used) > 2 else (pair.first,)
        if not any(each.distinct_share > 0.93 for each in columns) or pair.places == self._named:
            return False
        if not self.table.sample.whole and (
            pair.common_range > 0.5 or self._are_written_alike(pair) > 0.7
        ):
            return pair.first.numbers_rows and pair.second.distinct_share < 0.1
        if pair.are_numbers and not pair.shares_by_design:
            return len(pair.shared) < 0.15 * pair.n_labels
        return pair.containment < 0.25

    def _describes_items(self, pair: Pair) -> float:
        table = self.table
        first, second = map(vocabulary.plain_name, [*table.sample.rows[0], "", ""][:2])
        is_labelled = first in ("id", "key") and second in ("label", "name")
        return is_labelled or bool(self._names) * rising(len(table.used), 2.5, 5)

    def _has_many_alike(self, pair: Pair) -> float:
        if not pair.are_numbers:
            return 0
        wholes = [it for it in self._columns[:20] if it.type is CellType.WHOLE and it.numbers]
        alike = sum(not it.is_ticks and common_range(it, pair.second) > 0.5 for it in wholes)
        return rising(alike, 3, 6) * (1 - 0.7 * pair.avoids_loops)

    def _compare(self, pair: Pair, other: Pair) -> None:
        """Mark one of two pairs if it only describes the other, or says the same in other words."""
        for traits, ends in ((pair, other), (other, pair)):
            if 0 < _values_for_each_label(traits, ends) < 0.9:
                traits.findings[Evidence.TRAITS] = traits.places != self._named
                return

        def claim(each: Pair) -> tuple[float, bool, float]:
            is_paired = each.findings[Evidence.PAIRED_NAMES] > 0
            order = -min(each.places) if is_paired else each is pair
            return each.findings[Evidence.NAMED_ENDS], is_paired, order

        if _values_for_each_label(pair, other) and _values_for_each_label(other, pair):
            min(pair, other, key=claim).findings[Evidence.SYNONYMS] = 1


def _values_for_each_label(traits: Pair, ends: Pair) -> float:
    """Return how many distinct values ``traits`` has for each label of ``ends``.

    Other names for the same vertices give 1, and their teams give less.
    It is 0 unless each label always has the same value, at whichever end it stands.
    """
    if len(ends.shared) < 2 or ends.containment < 0.1:
        return 0
    for columns in ((traits.first, traits.second), (traits.second, traits.first)):
        facts = {
            fact
            for end, trait in zip((ends.first, ends.second), columns, strict=True)
            for fact in zip(end.labels, trait.labels, strict=False)
            if fact[0] in ends.shared and fact[1]
        }
        described = len({label for label, _ in facts})
        if len(ends.shared) / 2 < described >= 0.95 * len(facts):
            return len({value for _, value in facts}) / described
    return 0
