"""A row a vertex, followed by its neighbours: ``a b c``, ``a: b, c`` or ``a,"b;c"``."""

import re
from collections.abc import Iterator

from trustclq.formats.edges import Collector, Direction, Edges
from trustclq.formats.messages import bad_line
from trustclq.formats.named import Network
from trustclq.formats.options import GUESS, ReadOptions
from trustclq.formats.source import Fit, Format, Layout, Source
from trustclq.formats.tables.headers import named_header, title_notes
from trustclq.formats.text.cells import blocks
from trustclq.formats.text.labels import Labels
from trustclq.formats.text.table import Row, Table, column, filled, is_number

_COMMENTS = ("# ", "% ", "//", "##")
_COLON = re.compile(r"([^:,;\t]+?) ?(?::(?=[\s\[{]|$)|:(?=[^:/]*$))(.*)")
_CLOCK = re.compile(r"[^:]*[ T]\d\d?:\d\d")
_NETWORKX_STAMP = re.compile(rb"#.*\n# GMT ")
_NOTE = "read as an adjacency list"


def _items(text: str, separator: str | None) -> Row:
    """The labels in ``b c``, ``b, c`` or ``['b', 'c']``."""
    text = text.strip().removesuffix(",")
    if text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1]
    return filled([_unquoted(item) for item in text.split(separator)])


def _unquoted(item: str) -> str:
    item = item.strip()
    return item[1:-1] if len(item) > 1 and item[0] == item[-1] in "'\"" else item


def _colon_rows(source: Source, text: bytes) -> Iterator[tuple[int, Row, bool]]:
    """The number of each line, its labels, and whether it has the colon."""
    matches = list(filter(None, map(_COLON.match, source.first_lines(_COMMENTS))))
    separator = next(
        (sign for sign in ",;\t" if any(sign in each[2].strip() for each in matches)), None
    )
    if separator is None and any(" " in each[1] for each in matches[1:]):
        separator = ","
    for number, raw in enumerate(text.split(b"\n"), start=1):
        line = raw.decode().strip()
        if match := not line.startswith(_COMMENTS) and _COLON.match(line):
            yield number, [_unquoted(match[1]), *_items(match[2], separator)], True
        elif line.strip("{}") and not line.startswith(("#", "%", "//")):
            yield number, [line], False


def _has_colons(source: Source) -> bool:
    lines = [line for line in source.first_lines(("#", "%", "//")) if line.strip("{}")]
    matches = [match for line in lines if (match := _COLON.match(line))]
    if len(matches) * 2 <= len(lines) or all(
        _CLOCK.match(each[0]) for each in matches[1:] or matches
    ):
        return False
    rows = [row for _, row, colon in _colon_rows(source, source.head) if colon]
    heads, others = set(column(rows, 0)), [cell for row in rows for cell in row[1:]]
    if len(heads) * 2 <= len(rows) and heads.isdisjoint(others):
        return False  # A prefix, as in GO:0005 or user:7.
    plain = all(re.fullmatch(r"\w{1,3}|\d+", cell) for cell in [*heads, *others])
    return plain or not heads.isdisjoint(others) or not source.head_is_all


def _inner_separator(table: Table) -> str | None:
    """What separates neighbours that are packed into the second of two cells."""
    if max(map(len, table.rows), default=0) != 2:
        return None
    heads, packed = set(column(table.rows, 0)), column(table.rows, 1)
    if len(heads) < len(table.rows):
        return None
    for separator in ",;| ":
        lists = [cell for cell in packed if separator in cell and cell not in heads]
        items = [item for cell in lists for item in _items(cell, separator)]
        numeric = all(map(str.isdigit, items)) and all(
            map(str.isdigit, list(column(table.rows[1:], 0)))
        )
        if items and (numeric or sum(item in heads for item in items) * 2 >= len(items)):
            return separator
    return None


def _has_weights(table: Table) -> bool:
    """Gephi can write a weight after each neighbour: ``a;b;0.5;c;2.0``."""
    rows = [row for row in table.rows if len(row) > 1]
    widths = set(map(len, rows))
    if len(widths) < 2 or not all(width % 2 for width in widths):
        return False
    weights = [cell for row in rows for cell in row[2::2]]
    neighbours = [cell for row in rows for cell in row[1::2]]
    if len(set(column(rows, 0))) < len(rows) or not all(map(is_number, weights)):
        return False
    if set(neighbours).isdisjoint(column(table.rows, 0)) and table.whole:
        return False
    whole_ids = all(map(str.isdigit, neighbours)) and not any(map(str.isdigit, weights))
    return whole_ids or not any(map(is_number, neighbours))


def _has_title(rows: list[Row]) -> bool:
    """A first row that has nothing to do with the rest: a title, or names for the columns."""
    if len(rows) < 2 or not {cell for row in rows[1:] for cell in row}.isdisjoint(filled(rows[0])):
        return False
    heads = set(column(rows[1:], 0))
    if all(map(is_number, heads)):
        return not is_number(rows[0][0])
    return len(filled(rows[0])) > 1 or (
        " " in rows[0][0] and not any(" " in head for head in heads)
    )


def _fit(source: Source) -> Fit:
    table = source.table
    if _has_colons(source):
        return Fit.SURE
    if table.rows and (source.suffix == "adjlist" or _NETWORKX_STAMP.match(source.head)):
        return Fit.SURE
    if _inner_separator(table) or _has_weights(table):
        return Fit.LIKELY
    if named_header(table.rows, GUESS) is not None:
        return Fit.NO
    return _fit_plain(table)


def _fit_plain(table: Table) -> Fit:
    """Unlike an edge list, it starts each row with a new vertex, and has labels in every column."""
    titled = _has_title(table.rows)
    rows = [filled(row) for row in table.rows[titled:]]
    heads, widths = set(column(rows, 0)), set(map(len, rows))
    if len(heads) < len(rows) or max(widths, default=0) < 3 or len(rows) < 2:
        return Fit.NO
    second, extras = column(rows, 1), [cell for row in rows for cell in row[2:]]
    numeric = all(map(str.isdigit, [*heads, *second, *extras]))
    if not numeric and all(is_number(cell) or cell.startswith("{") for cell in extras):
        return Fit.NO
    closed = heads.issuperset(second + extras)
    simple = all(len(set(row)) == len(row) for row in rows)
    if len(widths) == 1:
        arcs = {(row[0], cell) for row in rows for cell in row[1:]}
        mirrored = simple and all((second, first) in arcs for first, second in arcs)
        if mirrored or (closed and not numeric and not titled):
            return Fit.LIKELY
        open_ended = numeric and not table.whole
        return Fit.POSSIBLE if simple and not titled and (closed or open_ended) else Fit.NO
    known = heads.union(second)
    if closed or (simple and known.issuperset(extras)):
        return Fit.LIKELY
    if numeric:
        return Fit.LIKELY if max(widths) > 3 and (simple or len(widths) > 2) else Fit.POSSIBLE
    if not table.whole and len(widths) > 3 and not any(" " in cell for cell in extras):
        return Fit.LIKELY
    if sum(cell in known for cell in extras) * 2 >= len(extras) and not heads.isdisjoint(second):
        return Fit.LIKELY
    # Remarks after an edge fill a column or two, and do not come in any number.
    ragged = table.dialect.separator and len(widths - {1}) > 2 and not heads.isdisjoint(second)
    if ragged and simple and not titled and not any(map(is_number, extras)):
        return Fit.LIKELY
    return Fit.POSSIBLE if not known.isdisjoint(extras) else Fit.NO


def _skipped(table: Table, options: ReadOptions) -> int:
    if options.header is not None:
        return int(options.header)
    rows = table.rows
    if separator := _inner_separator(table):
        rows = [[*row[:1], *_items("".join(row[1:]), separator)] for row in rows]
    return int(_has_title(rows))


def _layout(source: Source, options: ReadOptions) -> Layout:
    if _has_colons(source):
        rows = [row for _, row, _ in _colon_rows(source, source.head)]
        return Layout(bool(options.header), rows=tuple(map(tuple, rows)))
    skipped = _skipped(source.table, options)
    return Layout(bool(skipped), rows=tuple(map(tuple, source.table.rows)))


def _read(source: Source, options: ReadOptions) -> Edges:
    if _has_colons(source):
        return _read_colons(source, options)
    table = source.table
    skipped, separator = _skipped(table, options), _inner_separator(table)
    notes = [_NOTE, *title_notes(table.rows[:skipped])]
    if weighted := _has_weights(table):
        notes[0] += " with a weight after each neighbour"
    labels, found, network = Labels(), Collector(Direction.MIRRORED), Network()
    for block in blocks(source.text, table.dialect, table.line_of(skipped)):
        block.require(block.column(0).filled, "a vertex in the first cell")
        if separator:
            for head, *packed in map(block.row, range(len(block))):
                _add(network, head, [item for cell in packed for item in _items(cell, separator)])
            continue
        rows, columns = block.places
        weights = None
        if weighted:
            is_weight = (columns > 0) & (columns % 2 == 0)
            cells = block.at(rows[is_weight], columns[is_weight])
            weights, rows, columns = cells.numbers(), rows[~is_weight], columns[~is_weight]
            block.require(block.widths % 2 == 1, "a weight after each neighbour")
            block.require(block.at(rows, columns).filled, "a neighbour before each weight", rows)
        cells = block.at(rows, columns)
        rows, is_head = rows[cells.filled], columns[cells.filled] == 0
        vertices = labels.number(cells[cells.filled])
        found.add(vertices[is_head][rows[~is_head]], vertices[~is_head], weights)
    network.notes = notes
    return network.edges(Direction.MIRRORED) if separator else found.edges(labels.texts(), notes)


def _read_colons(source: Source, options: ReadOptions) -> Edges:
    network = Network()
    network.notes.append(_NOTE)
    for index, (line, row, colon) in enumerate(_colon_rows(source, source.text)):
        if index == 0 and (not colon if options.header is None else options.header):
            network.notes += title_notes([row])
        elif colon or not re.search(r"[\s,;]", row[0]):
            _add(network, row[0], row[1:])
        else:
            raise bad_line(line, row[0], "a vertex, a colon and its neighbours")
    return network.edges(Direction.MIRRORED)


def _add(network: Network, head: str, neighbours: Row) -> None:
    network.vertex(head)
    for neighbour in neighbours:
        network.join(head, neighbour)


FORMAT = Format("Adjacency list", ("adjlist",), _fit, _read, ("header",), _layout)
