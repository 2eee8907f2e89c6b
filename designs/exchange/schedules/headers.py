"""Which input a column's header names, and in what unit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from designs.engine.members import all_kinds, find_kind

OWN_COLUMNS = ("name", "kind", "code")

_WITH_UNIT = re.compile(r"(.*?)\s*[(\[]([^(\[]*)[)\]]", re.DOTALL)
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")


@dataclass(frozen=True)
class Header:
    text: str  # as written
    name: str
    unit: str


def read_header(text: str) -> Header:
    text = " ".join(text.split())
    with_unit = _WITH_UNIT.fullmatch(text.translate(_WIDE_BRACKETS)) if len(text) < 200 else None
    name, unit = with_unit.groups() if with_unit else (text, "")
    return Header(text, name, unit.strip(" -–"))


def loosely(name: str) -> str:
    """Without letter case, spacing or the prime of f'c; the prime of d' is spelt out."""
    name = re.sub("['′’]", "'", name.lower()).replace("f'c", "fc").replace("fc'", "fc")
    return re.sub(r"[\s_\-\ufeff\u200b]", "", name.replace("a's", "as'").replace("'", "prime"))


def header_score(cells: Iterable[object]) -> int:
    """How many cells name a column, if the row has the name or kind that marks a header."""
    names = {loosely(read_header(cell).name) for cell in cells if isinstance(cell, str)}
    return len(names & known_names()) if names & {"name", "kind"} else 0


def count_words(cells: Iterable[object]) -> int:
    return sum(isinstance(cell, str) and cell[:1].isalpha() for cell in cells)


@cache
def known_names() -> frozenset[str]:
    inputs = (loosely(name) for kind in all_kinds() for name in kind.fields)
    return frozenset((*OWN_COLUMNS, *inputs))


@cache
def _inputs_by_loose_name(kind: str) -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for name in find_kind(kind).fields:
        names.setdefault(loosely(name), []).append(name)
    return names


def input_named(kind: str, name: str, others: Iterable[str]) -> str | None:
    """The kind's input for a header, or None.

    Letter case is free, unless another header has the input's exact name: beside a column `b`,
    a column `B` is not a beam's width.
    """
    if name in find_kind(kind).fields:
        return name
    matches = _inputs_by_loose_name(kind).get(loosely(name), [])
    return matches[0] if len(matches) == 1 and matches[0] not in others else None
