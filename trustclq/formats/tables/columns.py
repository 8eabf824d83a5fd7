"""Picks the columns of an edge list that hold the two ends and the weight."""

import re
from itertools import combinations

from trustclq.formats.messages import listed, shown
from trustclq.formats.text.table import Row, column, is_missing, is_number
from trustclq.graph import GraphError

Pair = tuple[int, int]

_COLUMNS_JUDGED = 12
_KIND = r"(node|vertex|user)?(id|name|label)?"
_END_NAMES = [
    (re.compile(f"{_KIND}({first}){_KIND}"), re.compile(f"{_KIND}({second}){_KIND}"))
    for first, second in [
        ("source|src", "target|dst|dest|destination|tgt|trg|sink"),
        ("from", "to"),
        ("origin|orig", "destination|dest"),
        ("sender", "receiver|recipient"),
        ("start(?=node|id|vertex)", "end(?=node|id|vertex)"),
        ("quelle|von|origen|fuente", "ziel|nach|destino|cible"),
    ]
]
_INDEX_NAME = re.compile(r"|(edge|link|row)?(id|index|idx|no|nr|number)|edge|key|unnamed0")
_WEIGHT_NAME = re.compile(
    r"\w*(weight|score)s?|w|wt|value|strength|count|n|freq(uency)?|corr?(elation)?|r|similarity"
)
_TIME = re.compile(r"1\d{9}(\d{3})?$|\d+[-/.]\d+[-/.]\d+")
_TIME_NAME = re.compile(r"\w*(time(stamp)?|date|year)")


def plain_name(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell[:100]).casefold()


def named_ends(header: Row) -> Pair | None:
    names = [plain_name(cell) for cell in header[:200]]
    for patterns in _END_NAMES:
        found = [
            [index for index, name in enumerate(names) if pattern.fullmatch(name)]
            for pattern in patterns
        ]
        if all(found):
            return found[0][0], found[1][0]
    return None


def guess_ends(header: Row | None, body: list[Row]) -> Pair:
    if header is None:
        return overlapping_ends(body)
    if ends := named_ends(header):
        return ends
    names = [plain_name(cell) for cell in header]
    aside = {index for index, name in enumerate(names) if _is_measure(name)}
    if len(names) > 2 and not names[0]:
        aside.add(0)
    for first, name in enumerate(names[:_COLUMNS_JUDGED]):
        for mark, next_mark in ("12", "ab"):
            partner = name[:-1] + next_mark
            # A longer series, such as R's V1, V2 and V3, names any columns.
            in_series = name[:-1] + "3" in names or name[:-1] + "c" in names or name.isdigit()
            if name.endswith(mark) and partner in names and not in_series and first not in aside:
                return first, names.index(partner)
    if len(names) - len(aside) > 2 and _INDEX_NAME.fullmatch(names[0]):
        ends = overlapping_ends(body, aside | {0})
        first_cells, second_cells = (set(column(body, end)) for end in ends)
        worded = not any(map(is_number, first_cells | second_cells))
        refers_to_index = names[1].endswith("id") and not names[2].endswith("id")
        is_index = len(set(column(body, 0))) == len(body) and not refers_to_index
        if is_index and (worded or first_cells & second_cells):
            return ends
    return overlapping_ends(body, aside)


def _is_measure(name: str) -> bool:
    return bool(_WEIGHT_NAME.fullmatch(name) or _TIME_NAME.fullmatch(name))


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
    # Numbers overlap by chance, as weights do with ids, so only text is evidence.
    pairs = list(combinations(filter(is_text, used), 2))
    best = max(pairs, key=shared, default=first_two)
    if shared(first_two):
        return first_two
    if shared(best) > (best[0] > used[1]):
        return best
    if len(used) > 2 and (common := shared((used[1], used[2]))):
        # Contacts are often listed as "time, one, other".
        timed = all(_TIME.match(cell) for cell in values[used[0]])
        alike = common >= max(5, len(values[used[1]]) / 3, len(values[used[2]]) / 3)
        if timed or alike or (is_text(used[0]) and common > 1):
            return used[1], used[2]
    return first_two


def chosen_ends(choice: tuple[str | int, str | int], header: Row | None, width: int) -> Pair:
    first, second = (_find(name, header or [], width) for name in choice)
    if first == second:
        raise GraphError("The two ends of an edge need two different columns.")
    return first, second


def _find(name: str | int, header: Row, width: int) -> int:
    text = str(name).strip()
    if isinstance(name, str) and text:
        matches = [index for index, cell in enumerate(header) if cell.casefold() == text.casefold()]
        if matches:
            return header.index(text) if text in header else matches[0]
    number = re.fullmatch(r"(?:Column )?([0-9]{1,9})", text)  # As the preview names it.
    if number and 1 <= int(number[1]) <= width:
        return int(number[1]) - 1
    names_offered = f", or named {listed([cell for cell in header if cell], 12)}" if header else ""
    raise GraphError(
        f'There is no column "{shown(text)}". The columns are numbered 1 to {width}{names_offered}.'
    )


def guess_weight(header: Row | None, body: list[Row], ends: Pair, needed: bool) -> int | None:
    """A column that is named as a weight, or else the first one of numbers after the ends."""
    names = [plain_name(cell) for cell in header or []]
    others = [index for index in range(max(len(names), _COLUMNS_JUDGED)) if index not in ends]
    if "weight" in names and names.index("weight") in others:
        return names.index("weight")
    numeric = [index for index in others[:200] if _holds_weights(column(body, index))]
    if header is None:
        return next((index for index in numeric if index > min(ends)), None)
    names += [""] * _COLUMNS_JUDGED
    named = [index for index in numeric if _WEIGHT_NAME.fullmatch(names[index])]
    unnamed = [
        index
        for index in numeric
        if needed and index > min(ends) and not _TIME_NAME.fullmatch(names[index])
    ]
    return next(iter(named + unnamed), None)


def _holds_weights(cells: list[str]) -> bool:
    given = [cell for cell in cells if not is_missing(cell)]
    return bool(given) and all(is_number(cell) or cell.startswith("{") for cell in given)
