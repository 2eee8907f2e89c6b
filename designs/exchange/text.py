"""Bytes of a text file, in whichever encoding its editor saved it."""

import codecs
import re

LARGEST_FILE = 10 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
WESTERN = "cp1252"


class UnreadableFile(ValueError):
    """A whole file cannot be read. The message is for the user, and names the cause."""


def check_size(size: int) -> None:
    if size > LARGEST_FILE:
        raise UnreadableFile(f"The file is larger than the limit of {LARGEST_FILE // 2**20} MB.")


def decode(data: bytes, encoding: str = "") -> tuple[str, str]:
    """The text, and the encoding in which it was read."""
    encoding = encoding or _detect(data)
    try:
        text = data.decode(encoding)
    except LookupError as error:
        raise UnreadableFile(f"There is no text encoding called {encoding}.") from error
    except UnicodeError as error:
        message = f"The file is not {encoding} text. Save it as UTF-8, or name its encoding."
        raise UnreadableFile(message) from error
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise UnreadableFile("This is not a text file. Save it as CSV or xlsx.")
    return text, encoding


def _detect(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        if re.search(rb"[\xc2\xc3][\x80-\xbf]", data):  # an accent or a sign, as UTF-8 writes it
            line = len(data[: error.end].splitlines())
            raise UnreadableFile(
                f"Line {line} is not UTF-8, though the rest seems to be. Retype that line, or "
                "name the file's encoding."
            ) from error
    else:
        return "utf-8"
    # Western text has an accent here and there; a run of such bytes is another script.
    if run := re.search(rb"[\x80-\x9f\xa1-\xff]{3}", data):
        line = len(data[: run.end()].splitlines())
        raise UnreadableFile(
            f"Line {line} is neither UTF-8 nor Western European text, and the file does not say "
            "which code page it uses. Save it as UTF-8, or name its encoding, such as cp1251."
        )
    return WESTERN
