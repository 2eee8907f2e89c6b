"""The kind of member that a Type cell, a sheet's name or a title names."""

import re
from functools import cache, lru_cache

from designs.engine.members import all_kinds
from designs.exchange.schedules.words import Words, words

_ALSO_CALLED = {
    "beam": ("girder", "girders", "grade beam", "floor beam", "roof beam"),
    "footing": ("spread footing", "pad footing", "isolated footing", "column footing", "pad"),
}
_TITLE_WORDS = words(
    "schedule schedules concrete reinforced rc cip cast place level floor story storey roof "
    "ground first second third typical table sheet"
)
_PARTS_OF_A_TITLE = re.compile(r" [-–—] |[:,;()]")


@cache
def _kinds_by_words() -> dict[Words, str]:
    return {
        words(each) - _TITLE_WORDS: kind.name
        for kind in all_kinds()
        for each in (kind.name, kind.title, f"{kind.title}s", *_ALSO_CALLED.get(kind.name, ()))
    }


@lru_cache(maxsize=1000)
def kind_named(text: str) -> str:
    """Or nothing: a wall footing is no footing, and a two-way slab is no slab."""
    found = words(text[:100]) - _TITLE_WORDS
    if found <= {"column"} and "column" not in text.lower() and "col" not in text.lower():
        return ""  # a pier
    return _kinds_by_words().get(found, "")


def kind_in_title(title: str) -> str:
    """Such as "CONCRETE BEAM SCHEDULE - LEVEL 2"."""
    plain = re.sub(r"\S*\d\S*", " ", title[:200])
    named = {kind_named(part) for part in _PARTS_OF_A_TITLE.split(plain)} - {""}
    return named.pop() if len(named) == 1 else ""
