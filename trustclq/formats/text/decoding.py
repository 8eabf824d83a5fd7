"""Converts bytes in any usual encoding to UTF-8 with one kind of line end."""

import codecs
import re

from trustclq.formats.messages import ends_early
from trustclq.notes import GraphError, Note

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # Before UTF-16, whose mark is the start of this one.
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]{1,20})["']""")
_CONTROL = bytes([*range(9), *range(14, 26), 28, 29, 30])
_ALPHABETS = ["cp1251", "cp1253", "cp1255", "cp1256"]
_EAST_ASIAN = ["cp932", "gb18030", "cp949", "cp950"]
# Windows-1252 with its gaps filled, so that no two labels can merge.
_WESTERN = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_TYPOGRAPHY = re.compile("[\xa0«»„“”\u2018’–—…•·°€£§©®™¿¡×²³½]")
_NORDIC = set("åäöæøÅÄÖÆØ")
_BY_CHANCE = re.compile("(?<![\u0220-\u07ff])[\u0220-\u07ff](?![\u0220-\u07ff])")
"""Matches a lone letter of another script, which is probably valid UTF-8 only by chance.

A capital É before a quote in Windows-1252 gives such a letter.
"""
_SAMPLE = 2**16
_PIECE = 2**22


def to_utf8(data: bytes) -> tuple[bytes, list[Note]]:
    """Return the data as UTF-8 with line feeds, and a note if its encoding was guessed."""
    notes = []
    if encoding := _wide_encoding(data):
        data = _recode(data, encoding)
    elif not data.isascii():
        # Files that were joined together have a mark at the start of each.
        data = data.replace(codecs.BOM_UTF8, b"")
        _refuse_binary(data)
        if (fault := _first_fault(data)) is not None:
            data, encoding = _from_code_page(data, fault)
            notes.append(
                Note(
                    f"text is not UTF-8, so read as {encoding}: check the labels",
                    "encoding-guessed",
                )
            )
    data = data.rstrip(b"\x1a")  # The end mark of DOS.
    _refuse_binary(data)
    if b"\r" in data:
        # Python's csv module writes the first of these when Windows translates its line ends.
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if data.startswith(b"```"):  # Pasted from Markdown. The lines stay, to keep their numbers.
        data = re.sub(rb"(?m)^```\w*$", b"", data)
    return data, notes


def _wide_encoding(data: bytes) -> str | None:
    """Return the name of the encoding if the data is UTF-16 or UTF-32, or else None."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if max(even, odd) > max(min(len(data), _SAMPLE) // 16, 4 * min(even, odd), 1):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _recode(data: bytes, encoding: str) -> bytes:
    """Convert UTF-16 or UTF-32 to UTF-8, a piece at a time."""
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        pieces = [
            decoder.decode(data[start : start + _PIECE]).replace("\ufeff", "").encode()
            for start in range(0, len(data), _PIECE)
        ]
    except UnicodeError:
        raise GraphError(f"The file starts as {encoding.upper()} text, but is damaged.") from None
    if decoder.getstate()[0]:
        raise ends_early("it stops in the middle of a character")
    return b"".join(pieces)


def _refuse_binary(data: bytes) -> None:
    """Raise an error if the data has a zero byte, or too many control characters to be text."""
    sample = data[:_SAMPLE]
    if len(sample) - len(sample.translate(None, _CONTROL)) > max(len(sample) // 50, 1):
        raise GraphError("The file is not text, nor a binary graph format that can be read.")
    if (position := data.find(0)) >= 0:
        line = data.count(b"\n", 0, position) + 1
        raise GraphError(
            f"The file is damaged or not text: line {line} holds a zero byte.",
            "not-text",
            line=line,
        )


def _first_fault(data: bytes) -> int | None:
    """Return the position of the first byte that is not valid UTF-8, or None.

    The data is checked in pieces, to avoid a copy of a large file.
    """
    position = 0
    while position < len(data):
        try:
            _, used = codecs.utf_8_decode(data[position : position + _PIECE], "strict", False)
        except UnicodeDecodeError as error:
            return position + error.start
        if not used:
            if data[:position].isascii():
                return position
            raise ends_early("it stops in the middle of a character")
        position += used
    return None


def _from_code_page(data: bytes, fault: int) -> tuple[bytes, str]:
    """Convert from a declared or guessed code page, and return the UTF-8 and the page's name."""
    start = data.rfind(b"\n", 0, fault) + 1
    declared = _DECLARED.match(data)
    encoding = declared[1].decode() if declared else _other_script(data[start : start + _SAMPLE])
    if encoding:
        try:
            return data.decode(encoding).encode(), encoding
        except (LookupError, UnicodeError):
            pass
    if data.decode(errors="ignore").isascii():
        return codecs.charmap_decode(data, "strict", _WESTERN)[0].encode(), "Windows-1252"
    # A file that was pasted together from two sources has both encodings.
    strays = {0xDC00 + byte: _WESTERN[byte] for byte in range(128, 256)}
    text = _BY_CHANCE.sub(
        lambda char: char[0].encode().decode("ascii", "surrogateescape"),
        data.decode(errors="surrogateescape"),
    )
    return text.translate(strays).encode(), "Windows-1252"


def _reads_as_western(sample: bytes) -> bool:
    """Return whether a sample gives plausible words in Windows-1252.

    Runs of high bytes do not rule that out: Finnish and Icelandic have runs of accented letters,
    and quotes and dashes add to them.
    """
    text = codecs.charmap_decode(sample, "strict", _WESTERN)[0]
    words = [word for word in re.split(r"[^A-Za-z\x80-\U0010ffff]+", text) if not word.isascii()]

    def is_western(word: str) -> bool:
        parts = _TYPOGRAPHY.sub(" ", word).split()
        return all(
            part.isalpha()
            and (len(part) == 1 or re.search("[A-Za-z]", part) or set(part) <= _NORDIC)
            and (part.istitle() or part.islower() or part.isupper())
            for part in parts
        )

    return sum(map(is_western, words)) >= 0.75 * len(words)


def _other_script(sample: bytes) -> str | None:
    """Guess the code page of text in a non-Latin script, or return None for Latin letters.

    Accented letters come singly among plain ones, while other scripts give runs of high bytes.
    """
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", sample)]
    if sum(run for run in runs if run >= 3) * 2 < sum(runs) or _reads_as_western(sample):
        return None
    import charset_normalizer

    lines = sample[: sample.rfind(b"\n") + 1] or sample
    # A few short labels give the library too little to go on, but letter case tells a lot.
    words = re.findall(r"[^\x00-\x7f]+", lines.decode("cp1251", "replace"))
    cased = all(word.isalpha() and (word.istitle() or word.islower()) for word in words)
    candidates = _ALPHABETS if cased else _ALPHABETS + _EAST_ASIAN
    best = charset_normalizer.from_bytes(lines, cp_isolation=candidates).best()
    return best.encoding if best else None
