"""The parts of a column's header: its name, its unit, a sign, and the words around them."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from designs.exchange.schedules.header_units import units_in

OWN_COLUMNS = ("name", "kind", "code")

DOUBTFUL_SIGN = "?"
_LONGEST = 200
_LOOKALIKES = str.maketrans("（）［］−–—‐‑⁻⁺′’", "()[]------+''", "\ufeff\u200b")
_FOOTNOTE = re.compile(r"[*†]+(?= ?[(\[]|$)| ?\((?:note )?[1-9]\)$", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]")
_SIGN = re.compile(
    r"^([+-])(?:ve\b)? ?|[ ,]*([+-])(?:ve)?$"
    r"|(?i:[ ,_]*(?<![a-z])(neg|negative|hogging|pos|positive|sagging)(?![a-z])\.?)"
)
_LAST_WORD = re.compile(r"(.+?)(?:,? in |[ ,_]+)([^ ,_]+)")


@dataclass(frozen=True)
class Header:
    text: str  # as written, with what stands above and below it
    name: str
    units: tuple[str, ...] = ()  # several, as in "Loads (kN, kN-m)"
    sign: str = ""  # as in -Mu
    aside: str = ""  # in brackets, and no unit
    group: "Header | None" = None  # in a row above
    inferred: bool = False  # a group that is not merged over this column, and may end before it


@lru_cache(maxsize=2000)
def read_header(text: str) -> Header:
    text = " ".join(text.split())
    if len(text) > _LONGEST:
        return Header(text[:_LONGEST], text[:_LONGEST])
    plain = _FOOTNOTE.sub("", text.translate(_LOOKALIKES))
    units: tuple[str, ...] = ()
    asides, signs = [], []
    for inside in map(str.strip, _BRACKETED.findall(plain)):
        if found := units_in(inside):
            units += found
        elif _SIGN.fullmatch(inside):
            signs.append(inside)
        elif inside:
            words, _, last = inside.rpartition(", ")
            units += units_in(last) if words else ()
            asides.append(words if words and units_in(last) else inside)
    name = " ".join(_BRACKETED.sub(" ", plain).split())
    signs += ["".join(found) for found in _SIGN.findall(name)]
    ways = {"-" if sign.lower().startswith(("-", "neg", "hog")) else "+" for sign in signs}
    if len(ways) > 1:
        return Header(text, plain)
    return Header(text, _SIGN.sub("", name).strip(), units, "".join(ways), " ".join(asides))


def without_last_word(header: Header) -> Header | None:
    """Another way to take "b, mm" or "Width b": the last word as if it were in brackets."""
    if not (parts := _LAST_WORD.fullmatch(header.name)):
        return None
    name, last = parts.groups()
    if not header.units and (len(last) > 1 or last in "tkm") and (units := units_in(last)):
        inner = read_header(name)
        return replace(header, name=inner.name, units=units, sign=inner.sign or header.sign)
    return replace(header, name=name, aside=f"{last} {header.aside}".strip())


def stacked(parts: list[tuple[str, bool]]) -> Header:
    """One header from a column's cells in several rows, top first.

    With each text goes whether it only reaches this column by inference.
    """
    own = [index for index, (_, inferred) in enumerate(parts) if not inferred]
    if not own:
        return Header("", "")
    if len(parts) == 1:
        return read_header(parts[0][0])
    pieces = [replace(_piece(text), inferred=inferred) for text, inferred in parts]
    at = max((index for index in own if pieces[index].name), default=own[-1])
    header, groups = pieces[at], []
    for index, piece in enumerate(pieces):
        if index == at:
            continue
        if piece.name or piece.inferred or (index < at and piece.sign in ("+", "-")):
            groups.append(piece)
        else:
            header = replace(
                header,
                units=header.units or piece.units,
                sign=header.sign or piece.sign,
                aside=f"{header.aside} {piece.aside}".strip(),
            )
    text = " ".join(piece.text for piece in pieces if piece.name or not piece.inferred)
    return replace(header, text=text, group=_joined(groups))


def _piece(text: str) -> Header:
    if text == "-":  # under a moment, a sign or only the lack of a unit
        return Header(text, "", sign=DOUBTFUL_SIGN)
    units = units_in(text) if len(text) > 1 else ()
    return Header(text, "", units) if units else read_header(text)


def _joined(groups: list[Header]) -> Header | None:
    if not groups:
        return None
    return Header(
        " ".join(each.text for each in groups),
        " ".join(f"{each.name} {each.aside}".strip() for each in groups),
        next((each.units for each in reversed(groups) if each.units), ()),
        next((each.sign for each in groups if each.sign), ""),
        inferred=all(each.inferred for each in groups),
    )
