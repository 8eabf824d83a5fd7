"""Tells sentences from a table. Split at blanks or commas, any text has rows and columns."""

from trustclq.formats.tables.sample import Sample
from trustclq.formats.text.table import is_number

_ROWS_JUDGED = 50


def is_sentences(sample: Sample) -> bool:
    """Return whether the rows read like a letter or a note, and not like data."""
    if sample.typed:
        return False
    rows = sample.rows[:_ROWS_JUDGED]
    judged = [row[:2] for row in rows] if sample.separator else rows
    words = sum(len(cell.split()) for row in judged for cell in row)
    endings = sum(row[-1].endswith((".", "!", "?")) for row in judged)
    is_ragged = len(set(map(len, rows))) > 1
    if is_ragged and 2 * endings > len(rows) and words > 4 * len(rows):
        return True
    labels = [cell for row in rows for cell in row[:2] if cell]
    if len(set(labels)) < len(labels) or any(map(is_number, labels)) or len(rows) == _ROWS_JUDGED:
        return False
    if sample.separator:
        wordy = sum(len(label.split()) > 4 for label in labels)
        return bool(wordy and endings) or wordy > len(rows)
    further = [cell for row in rows for cell in row[2:]]
    is_worded = any(cell.isalpha() and len(cell) > 1 for cell in further)
    return is_worded and set(labels).isdisjoint(further) and (is_ragged or len(rows) == 1)
