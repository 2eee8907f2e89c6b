"""Files sent to a browser, under names made from users' text."""

import unicodedata
from io import BytesIO
from typing import IO

from django.http import FileResponse

_PART_BYTES = 60  # a few parts still fit the 255 bytes that file systems allow


def download(
    content: bytes | IO[bytes], *name_parts: str, extension: str, inline: bool = False
) -> FileResponse:
    stream = BytesIO(content) if isinstance(content, bytes) else content
    name = file_name(*name_parts, extension=extension)
    return FileResponse(stream, as_attachment=not inline, filename=name)


def file_name(*parts: str, extension: str) -> str:
    """Letters and digits of any script, with hyphens for all else."""
    stem = "-".join(filter(None, map(_safe, parts)))
    return f"{stem or 'rcweb'}.{extension}"


def _safe(text: str) -> str:
    kept = (each if unicodedata.category(each)[0] in "LMN" else " " for each in text)
    words = "-".join("".join(kept).split())
    return words.encode()[:_PART_BYTES].decode(errors="ignore").rstrip("-")
