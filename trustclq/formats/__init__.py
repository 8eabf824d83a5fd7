"""Graph files, read as people really have them. A format is one file and a line in the registry."""

from trustclq.formats.describing import pick_label
from trustclq.formats.limits import MAX_UPLOAD_BYTES
from trustclq.formats.options import ReadOptions
from trustclq.formats.previewing import Preview, preview
from trustclq.formats.reading import adjust, read_bytes, read_path
from trustclq.formats.registry import FORMATS

__all__ = [
    "FORMATS",
    "MAX_UPLOAD_BYTES",
    "Preview",
    "ReadOptions",
    "adjust",
    "pick_label",
    "preview",
    "read_bytes",
    "read_path",
]
