"""Reads graph files: graph formats by their syntax, and tables by the planner."""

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
