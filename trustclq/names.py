"""What the name of a column says about it, in a file or in a data frame."""

import re
from collections.abc import Sequence

Pair = tuple[int, int]

_KIND = r"(node|vertex|user)?(id|name|label|e?mail(address)?|address)?(e?s)?"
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
_WEIGHT_NAMES = [
    re.compile(pattern)
    for pattern in (
        r"weight",
        r"edgeweight|(combined|total|overall)(score|weight)",
        r"\w*(weight|score)s?|w|wt|value|strength|count|n|freq(uency)?|corr?(elation)?|r|similarity",
    )
]
_INDEX_NAME = re.compile(r"|(edge|link|row)?(id|index|idx|no|nr|number)|edge|key|unnamed0")
_TIME_NAME = re.compile(r"\w*(time(stamp)?|date|year)|(sent|received|created)(at|on)")


def plain_name(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell[:100]).casefold()


def names_an_index(cell: str) -> bool:
    return bool(_INDEX_NAME.fullmatch(plain_name(cell)))


def names_a_time(cell: str) -> bool:
    return bool(_TIME_NAME.fullmatch(plain_name(cell)))


def weight_rank(cell: str) -> int:
    """How surely this names the weight of an edge: from 0, not at all, to 3."""
    name = plain_name(cell)
    return next((3 - at for at, each in enumerate(_WEIGHT_NAMES) if each.fullmatch(name)), 0)


def named_ends(header: Sequence[str]) -> Pair | None:
    """Columns such as ``source`` and ``target``."""
    names = [plain_name(cell) for cell in header[:200]]
    for patterns in _END_NAMES:
        found = [
            [index for index, name in enumerate(names) if pattern.fullmatch(name)]
            for pattern in patterns
        ]
        if all(found):
            return found[0][0], found[1][0]
    return None


def paired_ends(header: Sequence[str]) -> Pair | None:
    """Columns such as ``gene_a`` and ``gene_b``."""
    names = [plain_name(cell) for cell in header]
    for first, name in enumerate(names[:12]):
        # A longer series, such as R's V1, V2 and V3, names any columns.
        if name[:-1] + "3" in names or name[:-1] + "c" in names or name.isdigit():
            continue
        for mark, next_mark in ("12", "ab"):
            partner = name[:-1] + next_mark
            if name.endswith(mark) and partner in names and not weight_rank(name):
                return first, names.index(partner)
    return None


def find_name(wanted: str, names: Sequence[str]) -> int | None:
    """Where a name stands: as it is written, or else in any case."""
    if wanted in names:
        return names.index(wanted)
    plain = wanted.strip().casefold()
    return next((at for at, name in enumerate(names) if plain == name.strip().casefold()), None)
