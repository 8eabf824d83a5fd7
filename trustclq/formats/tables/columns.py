"""Picks the columns of an edge list that hold the two ends and the weight."""

import math
import re
from itertools import combinations

from trustclq.formats.messages import listed, shown
from trustclq.formats.options import ReadOptions
from trustclq.formats.text.cells import whole_numbers
from trustclq.formats.text.numbers import is_amount
from trustclq.formats.text.table import Row, column, is_missing, is_number
from trustclq.graph import GraphError
from trustclq.names import (
    Pair,
    find_name,
    named_ends,
    names_a_time,
    names_an_index,
    paired_ends,
    plain_name,
    weight_rank,
)

_COLUMNS_JUDGED = 12
_ID_NAME = re.compile(r"([\W_][Ii][Dd]|[a-z]I[Dd])$")
_TIME = re.compile(r"1\d{9}(\d{3})?$|\d+[-/.]\d+[-/.]\d+")


def guess_ends(header: Row | None, body: list[Row], weight: int | None = None) -> Pair:
    """``weight`` is a column that is known to be no end."""
    aside = set() if weight is None else {weight}
    if header is None:
        return overlapping_ends(body, aside)
    if (ends := named_ends(header) or paired_ends(header)) and weight not in ends:
        return ends
    names = [plain_name(cell) for cell in header]
    aside |= {at for at, name in enumerate(names) if weight_rank(name) or names_a_time(name)}
    if len(names) > 2 and not names[0]:
        aside.add(0)
    if len(names) - len(aside) > 2 and names_an_index(names[0]):
        ends = overlapping_ends(body, aside | {0})
        first_cells, second_cells = (set(column(body, end)) for end in ends)
        worded = not any(map(is_number, first_cells | second_cells))
        refers_to_index = names[1].endswith("id") and not names[2].endswith("id")
        is_index = len(set(column(body, 0))) == len(body) and not refers_to_index
        if is_index and (worded or first_cells & second_cells):
            return ends
    return overlapping_ends(body, aside)


def overlapping_ends(body: list[Row], aside: frozenset[int] | set[int] = frozenset()) -> Pair:
    """The first two columns, unless they have no label in common and two others have."""
    values = {index: set(column(body, index)) for index in range(_COLUMNS_JUDGED)}
    used = [index for index, cells in values.items() if cells and index not in aside]
    if len(used) < 2:
        return (used[0], used[0] + 1) if used and not aside else (0, 1)

    def shared(pair: Pair) -> int:
        return len(values[pair[0]] & values[pair[1]])

    def is_text(index: int) -> bool:
        return not all(is_number(cell) or is_missing(cell) for cell in values[index])

    first_two = used[0], used[1]
    if len(used) > 2 and all(re.fullmatch(r"<?[-=]+>?", cell) for cell in values[used[1]]):
        return used[0], used[2]
    joined = len(used) > 2 and shared((used[1], used[2]))
    if joined and _is_clock(column(body, used[0]), values[used[1]]):
        return used[1], used[2]
    # Numbers overlap by chance, as weights do with ids, so only text is evidence.
    pairs = list(combinations(filter(is_text, used), 2))
    best = max(pairs, key=shared, default=first_two)
    if shared(first_two):
        return first_two
    if shared(best) > (best[0] > used[1]):
        earlier = (pair for pair in combinations(used, 2) if pair[0] < best[0] and shared(pair))
        return next((pair for pair in earlier if _describes(body, best, pair)), best)
    if len(used) > 2 and (common := shared((used[1], used[2]))):
        # Contacts are often listed as "time, one, other".
        timed = all(_TIME.match(cell) for cell in values[used[0]])
        alike = common >= max(5, len(values[used[1]]) / 3, len(values[used[2]]) / 3)
        if timed or alike or (is_text(used[0]) and common > 1):
            return used[1], used[2]
    return first_two


def _is_clock(cells: list[str], labels: set[str]) -> bool:
    """Sensors log contacts every 20 seconds or so, and such times can equal an id by chance."""
    times, ids = whole_numbers(cells), whole_numbers(list(labels))
    if not times or not ids or len(set(times)) < 4 or times != sorted(times):
        return False
    step = math.gcd(*(time - times[0] for time in times))
    return step >= 10 and sum((each - times[0]) % step == 0 for each in ids) * 3 < len(ids)


def _describes(body: list[Row], traits: Pair, ends: Pair) -> bool:
    """Whether two columns hold a trait of the two ends, such as the class that each is in."""
    rows = [row for row in body if len(row) > max(*traits, *ends)]
    facts = {
        (row[end], row[trait]) for row in rows for end, trait in zip(ends, traits, strict=True)
    }
    vertices, kinds = {fact[0] for fact in facts}, {fact[1] for fact in facts}
    return set(traits).isdisjoint(ends) and len(facts) == len(vertices) > len(kinds)


def chosen_ends(choice: tuple[str | int, str | int], header: Row | None, width: int) -> Pair:
    first, second = (find_column(name, header or [], width) for name in choice)
    if first == second:
        raise GraphError("The two ends of an edge need two different columns.")
    return first, second


def find_column(name: str | int, header: Row, width: int) -> int:
    text = str(name).strip()
    if isinstance(name, str) and text and (place := find_name(text, header)) is not None:
        return place
    number = re.fullmatch(r"(?:Column )?([0-9]{1,9})", text)  # As the preview names it.
    if number and 1 <= int(number[1]) <= width:
        return int(number[1]) - 1
    names_offered = f", or named {listed([cell for cell in header if cell], 12)}" if header else ""
    raise GraphError(
        f'There is no column "{shown(text)}". The columns are numbered 1 to {width}{names_offered}.'
    )


def chosen_weight(options: ReadOptions, header: Row | None, width: int) -> int | None:
    if options.weight is None:
        return None
    if options.counts_repeats:
        return find_name(str(options.weight), header or [])
    return find_column(options.weight, header or [], width)


def guess_weight(header: Row | None, body: list[Row], ends: Pair) -> int | None:
    """The column most surely named as a weight, or else the first of numbers after the ends."""
    names = [*(header or []), *[""] * _COLUMNS_JUDGED][:200]
    ranks = {index: weight_rank(name) for index, name in enumerate(names) if index not in ends}
    if max(ranks.values()) == weight_rank("weight"):
        return max(ranks, key=ranks.__getitem__)

    def is_spare(index: int) -> bool:
        name = names[index]
        if name and (names_a_time(name) or names_an_index(name) or _ID_NAME.search(name)):
            return False
        return index > min(ends) and not all(map(_TIME.match, column(body, index)))

    numeric = [index for index in ranks if _holds_weights(column(body, index))]
    fitting = [index for index in numeric if ranks[index] or is_spare(index)]
    return max(fitting, key=ranks.__getitem__, default=None)


def _holds_weights(cells: list[str]) -> bool:
    given = [cell for cell in cells if not is_missing(cell)]
    return bool(given) and all(is_amount(cell) or cell.startswith("{") for cell in given)
