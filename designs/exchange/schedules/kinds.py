"""The kind of member that a Type cell, a sheet's name or a title names."""

import re
from functools import cache, lru_cache

from designs.engine.members import all_kinds
from designs.exchange.schedules.words import Words, words

_ALSO_CALLED = {
    "beam": ("girder", "girders", "beam girder", "beams girders", "grade beam", "joist"),
    "beam_section": ("section", "sections"),
    "footing": ("column footing", "pad", "pads", "pad footing"),
}
_TITLE_WORDS = words(
    "schedule schedules sched concrete reinforced rc cip cast place level floor story storey roof "
    "ground first second third typical table sheet and design summary"
)
# What a Type may say of a member, and the input that it gives, if any.
_SORTS: dict[str, dict[str, str]] = {
    **{word: {} for word in ("interior", "simple", "simply", "supported", "span", "one")},
    **{word: {} for word in ("isolated", "spread", "square", "rectangular", "rect", "tied")},
    **{word: {} for word in ("continuous", "cantilever")},  # which its spans must bear out
    **{word: {"shape": "circular"} for word in ("round", "circular")},
    **{word: {"shape": word.upper()} for word in "tl"},
    "spiral": {"transverse": "spiral"},
    "spandrel": {"perimeter": "true"},
    "perimeter": {"perimeter": "true"},
}
_PLAIN_SORTS = {word for word, inputs in _SORTS.items() if not inputs}
_LETTERED = re.compile(r"(?i)(?:type )?(?:[a-km-su-z]{1,2}-?\d{0,2}|\d{1,2}[a-z]?)")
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
    if "col" not in text.lower():  # a pier is no column
        found -= {"column"}
    kinds = _kinds_by_words()
    return kinds.get(found) or kinds.get(found - _PLAIN_SORTS, "")


def read_type(text: str) -> tuple[str, dict[str, str]] | None:
    """The kind, if any, and the inputs that a Type such as "T-beam" or "Interior" gives.

    None if it is not understood. A letter or a number refers to a drawing, and says nothing.
    """
    found = words(text[:100]) - _TITLE_WORDS
    inputs = {name: each for word in found & _SORTS.keys() for name, each in _SORTS[word].items()}
    kind = kind_named(text) or _kinds_by_words().get(found.difference(_SORTS), "")
    if kind == "column" and "col" not in text.lower():
        return None
    return (kind, inputs) if kind or found <= _SORTS.keys() or _LETTERED.fullmatch(text) else None


def kind_in_title(title: str) -> str:
    """Such as "CONCRETE BEAM SCHEDULE - LEVEL 2"."""
    parts = (re.sub(r"\S*\d\S*", " ", part) for part in _PARTS_OF_A_TITLE.split(title[:200]))
    named = set(map(kind_named, parts)) - {""}
    return named.pop() if len(named) == 1 else ""
