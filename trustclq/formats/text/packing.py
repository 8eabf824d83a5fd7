"""Takes a graph file out of gz, bz2, xz, zip, tar and xlsx, without ever writing to disk."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Collection
from itertools import islice
from pathlib import PurePosixPath
from typing import Any

from trustclq.formats import limits
from trustclq.formats.messages import ends_early, listed, shown
from trustclq.formats.source import HEAD_BYTES, Source
from trustclq.formats.text.workbook import read_workbook
from trustclq.graph import GraphError

_STREAMS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY|\x17rE)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_DAMAGE = (OSError, ValueError, RuntimeError, OverflowError, zlib.error, lzma.LZMAError)
_CLUTTER = re.compile(
    r"(^|/)(__macosx/|\.[^/.]|(readme|licen[sc]e|citation|meta\.|thumbs\.db)[^/]*$)"
    r"|\.(html?|md|pdf|png|jpe?g|docx?|bib|py|r)$"
)
_EDGE_FILE = re.compile(r"edge|link|^out\.")
_SIDE_FILE = re.compile(r"node|vertex|vertices|label|coord|_b\.")
_PIECE = 2**22
_MOST_MEMBERS = 10_000


def unpack(data: bytes, name: str, suffixes: Collection[str], *, head_only: bool = False) -> Source:
    """``suffixes`` are those of graph files, by which one is picked from an archive."""
    limits.check_bytes(len(data))
    source = Source(data, name)
    for _ in range(limits.MAX_PACKING + 1):
        try:
            inner = _open_layer(source, suffixes, head_only)
        except GraphError:
            raise
        except EOFError:
            raise ends_early("the packed data stops before its end mark") from None
        except (*_DAMAGE, zipfile.BadZipFile, tarfile.TarError):
            raise GraphError(
                "The archive is damaged or cut off. Copy or download it again."
            ) from None
        if inner is None:
            if head_only and len(source.data) > HEAD_BYTES:
                source.data, source.whole = source.data[:HEAD_BYTES], False
            return source
        inner.notes[:0] = source.notes
        source = inner
    raise GraphError(f"The file is packed past the limit of {limits.MAX_PACKING} layers.")


def _open_layer(source: Source, suffixes: Collection[str], head_only: bool) -> Source | None:
    data = source.data
    for signature, opener in _STREAMS.items():
        if re.match(signature, data):
            name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", source.name)
            content = _drain(lambda: opener(io.BytesIO(data)), len(data), head_only)  # noqa: B023
            return Source(content, name)
    if data.startswith((b"PK\3\4", b"PK\5\6")):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _open_zip(archive, source, suffixes, head_only)
    if _is_tar(data):
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tar:
            files = {each.name: each for each in islice(tar, _MOST_MEMBERS) if each.isfile()}
            name, notes = _pick(list(files), suffixes)
            limits.check_bytes(files[name].size)
            return Source(_drain(lambda: tar.extractfile(name), len(data), head_only), name, notes)
    return None


def _open_zip(
    archive: zipfile.ZipFile, source: Source, suffixes: Collection[str], head_only: bool
) -> Source:
    files = {each.filename: each for each in archive.infolist() if not each.filename.endswith("/")}
    if any(each.flag_bits & 1 for each in files.values()):
        raise GraphError("The zip file needs a password. Unpack it first.")
    # With the other methods, zipfile unpacks any amount at once, whatever size was declared.
    methods = {each.compress_type for each in files.values()}
    if not methods <= {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise GraphError("The zip file is packed by an unusual method. Unpack it first.")
    if "xl/workbook.xml" in files:
        limits.check_bytes(sum(each.file_size for each in files.values()))
        return read_workbook(source.data, head_only)
    if "[Content_Types].xml" in files or "mimetype" in files:
        raise GraphError("This kind of office document cannot be read. Save it as xlsx or CSV.")
    name, notes = _pick(list(files), suffixes)
    limits.check_bytes(files[name].file_size)
    return Source(_drain(lambda: archive.open(name), len(source.data), head_only), name, notes)


def _is_tar(data: bytes) -> bool:
    return data[257:263] in (b"ustar\0", b"ustar ") and 0 in data[:257]


def _drain(opened: Callable[[], Any], packed_size: int, head_only: bool) -> bytes:
    """What unpacks to a suspicious size is measured first, and kept only if within the limit."""
    trusted = min(max(10 * packed_size, 4 * _PIECE), limits.MAX_UNPACKED_BYTES // 4)
    with opened() as stream:
        pieces: list[bytes] = [stream.read(HEAD_BYTES + 1)]
        size = len(pieces[0])
        if head_only and not (pieces[0].startswith(b"PK") or _is_tar(pieces[0])):
            return pieces[0]
        while piece := stream.read(_PIECE):
            size += len(piece)
            limits.check_bytes(size)
            if size <= trusted:
                pieces.append(piece)
            else:
                pieces.clear()
    limits.check_bytes(size)
    if pieces:
        return b"".join(pieces)
    with opened() as stream:
        return bytes(stream.read(size))


def _pick(names: list[str], suffixes: Collection[str]) -> tuple[str, list[str]]:
    def promise(name: str) -> tuple[bool, bool, bool]:
        base = PurePosixPath(name.lower()).name
        suffix = re.sub(r"\.(gz|bz2|xz)$", "", base).rpartition(".")[2]
        return bool(_EDGE_FILE.search(base)), not _SIDE_FILE.search(base), suffix in suffixes

    names = [name for name in names if not _CLUTTER.search(name.lower())]
    if not names:
        raise GraphError("The archive holds no graph file.")
    best = max(map(promise, names))
    chosen = [name for name in names if promise(name) == best]
    if len(chosen) > 1:
        raise GraphError(
            f"The archive holds several files that could be the graph: {listed(chosen)}. "
            "Unpack it and open one."
        )
    others = [name for name in names if name != chosen[0]]
    note = f"{shown(chosen[0])} read from the archive"
    return chosen[0], [f"{note}, not {listed(others)}" if others else note]
