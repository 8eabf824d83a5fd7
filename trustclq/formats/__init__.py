"""Graph files, read as people really have them. A format is one file and a line in the registry."""

from trustclq.formats.limits import MAX_UPLOAD_BYTES
from trustclq.formats.options import ReadOptions
from trustclq.formats.previewing import Preview, preview
from trustclq.formats.reading import Reading, adjust, read_bytes, read_for_app, read_path
from trustclq.formats.registry import FORMATS

__all__ = [
    "FORMATS",
    "MAX_UPLOAD_BYTES",
    "Preview",
    "ReadOptions",
    "Reading",
    "adjust",
    "preview",
    "read_bytes",
    "read_for_app",
    "read_path",
]
