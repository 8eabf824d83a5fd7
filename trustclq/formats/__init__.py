"""Reads graph files as people really have them: by their syntax, or by the table planner."""

from trustclq.formats.limits import MAX_UPLOAD_BYTES
from trustclq.formats.options import ReadOptions
from trustclq.formats.reading import OpenFile, adjust, read_bytes, read_content
from trustclq.formats.registry import FORMATS

__all__ = [
    "FORMATS",
    "MAX_UPLOAD_BYTES",
    "OpenFile",
    "ReadOptions",
    "adjust",
    "read_bytes",
    "read_content",
]
