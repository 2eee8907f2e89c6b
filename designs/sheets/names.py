"""A user's text where it must stay in its place, as in a title block."""

import re
import unicodedata
from functools import lru_cache

# Letters and symbols that print nothing: the Hangul fillers, an empty Braille cell and the like.
_BLANKS = set(map(chr, (0x115F, 0x1160, 0x17B4, 0x17B5, 0x2800, 0x3164, 0xFFA0, 0xFFFC, 0x1D159)))
_JOINER = r"[\u200c\u200d]"  # Persian and the Indic scripts spell with these
_STRAY_JOINERS = re.compile(rf"(?<!\S){_JOINER}+|{_JOINER}+(?!\S)|(?<={_JOINER}){_JOINER}+")
_MOST_MARKS = 4  # on one letter; a taller stack is drawn over its neighbors


@lru_cache(maxsize=1024)
def one_line(text: str) -> str:
    """Without what would break a line, turn it around, or pad it unseen."""
    kept, marks = [], 0
    for character in text:
        category = unicodedata.category(character)
        if category[0] == "Z" or category in ("Cc", "Cs") or character in _BLANKS:
            kept.append(" ")
        elif category[0] == "M":
            marks += 1
            kept.append(character if marks <= _MOST_MARKS else "")
        elif category != "Cf":
            marks = 0
            kept.append(character)
        elif re.match(_JOINER, character):
            kept.append(character)
    return " ".join(_STRAY_JOINERS.sub("", "".join(kept)).split())
