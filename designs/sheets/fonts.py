"""The three bundled faces, and how wide text is in them."""

import json
from functools import cache, lru_cache
from itertools import repeat
from typing import Literal

from designs.assets import STATIC_DIR

Face = Literal["text", "symbols", "bold"]

FONTS_DIR = STATIC_DIR / "fonts"
FONT_FILES = {face: FONTS_DIR / f"sheet-{face}.ttf" for face in ("text", "symbols", "bold")}


@cache
def character_widths(face: Face) -> dict[str, float]:
    """In ems, for every character that the face has."""
    faces: dict[str, dict[str, str]] = json.loads((FONTS_DIR / "widths.json").read_bytes())
    return {
        character: int(width) / 1000
        for width, characters in faces[face].items()
        for character in characters
    }


@lru_cache(maxsize=8192)
def text_ems(text: str, face: Face = "text") -> float:
    """A character from one of the machine's own fonts counts as a whole em."""
    widths = character_widths(face)
    return sum(map(widths.get, text, repeat(1.0)))
