"""Cells that say more of bars than one input holds: #3@6, 8-#6 E.W., 2-#6 T&B.

Each reader gives inputs by name, and raises ReadError.
"""

import re
from collections.abc import Container
from typing import Any

from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.numerals import tidy
from designs.exchange.schedules import drafted
from designs.exchange.schedules.drafted import LEFT_UNREAD

# In place of inputs that depend on the rest of the row.
FACE_STEEL = {"top": "top steel", "bottom": "bottom steel"}
MAT_STEEL = {"long": "long bars", "short": "short bars"}

NONE = ("none", "nil")  # which says more than a blank does

_SAYS = {
    "both": r"t ?[&+] ?b|top (?:and|&) bot(?:tom|t)?|e\.? ?f|each face",
    "each": r"e\.? ?w|b\.? ?w|(?:each|ea\.?|both) ways?",
    "top": r"top",
    "bottom": r"bot(?:tom|t)?|btm",
    "long": r"l\.? ?w|long(?: way)?",
    "short": r"s\.? ?w|short(?: way)?",
    "hooked": r"(?:w/ ?|with )?(?:(?:90|180)° |std\.? |standard )?hook(?:s|ed)",
    "": r"cont|continuous|vert|verts|vertical|typ",
}
_SUFFIXES = {word: re.compile(rf"(?i)[ ,]+\(?(?:{each})\.?\)?$") for word, each in _SAYS.items()}
_TWO_FACES = re.compile(
    r"(?i)(?P<top>[^,;]+?) ?\(?(?<= |\()t(?:op)?\)?\.? ?[,;&] ?"
    r"(?P<bottom>[^,;]+?) ?\(?(?<= |\()b(?:ot(?:tom|t)?)?\)?\.?"
)
_AND = re.compile(r"(?<=\d) & (?=\(?\d)")
_DASHED = re.compile(r"(?i)^([tyhrø] ?\d{1,2}) ?[-/] ?(?=\d{2,3}$)")  # T10-150
_BANDED = re.compile(r" \(\d+ in the central band, [^()]*\)")
_AREA = re.compile(r"[\d.,]+ ?(?:in|mm|cm)(?:²|\^?2)")
_AT = re.compile(r"(?i) ?@ ?| at ")
_ON_CENTER = re.compile(r"(?i)[ ,]*(?:o\.? ?c\.?|c/c|c\.c\.?|o/c|ctrs|crs|\(?typ\.?\)?)(?![a-z])")
_LEGS = re.compile(r"(?i)[ ,]*\(?(?<![#\dø.])(\d+)[ -]?(?:legs?|legged|l)\b\)?(?:[ ,:-]+|$)")
_NOUN = re.compile(r"(?i) (?:closed )?(?:ties?|stirrups?|stirr\.?|links?|hoops?)\b| closed\b")
_EACH_END = re.compile(r"(?i)[ ,]+\(?(?:e\.? ?e\.?|(?:from |at )?(?:each|ea\.?) end)\)?")
_REST = re.compile(r"(?i)\b(?:rest|bal(?:ance)?|rem(?:ainder)?|r)\.? ?@")
_CROSS_TIES = re.compile(
    r" with (\d+) cross-ties?(?: \((\d+) parallel to h, (\d+) parallel to b\))?$"
)
_ARRANGED = re.compile(r"(\d+) along b, (\d+) along h")
_SKIN = re.compile(r"(?i)(.+?) (?:on )?(?:each (?:side )?face|e\.? ?f\.?)(?:, evenly spaced .*)?")


def _suffixes(text: str) -> tuple[str, set[str]]:
    said: set[str] = set()
    for word, pattern in _SUFFIXES.items():
        if found := pattern.search(text):
            text, said = _suffixes(text[: found.start()])
            return text, said | {word} - {""}
    return text, said


def read_bars(fields: Container[str], text: str, face: str = "", way: str = "") -> dict[str, Any]:
    """Main bars. `face` and `way` are what the header says of them."""
    if drafted.is_placed(text):
        return drafted.read_placed(fields, text, face)
    tidy(text)  # refuses a long text before it is searched
    if not face and (two := _TWO_FACES.fullmatch(text)):
        top, bottom = (read_bars(fields, two[each], each, way) for each in ("top", "bottom"))
        return top | bottom
    bars, said = _suffixes(_AND.sub(" + ", _BANDED.sub("", text)))
    faces = [each for each in ("top", "bottom") if said & {each, "both"}] or [face]
    ways: list[str] = [each for each in ("each", "long", "short") if each in said] or [way]
    if (face and face not in faces) or len(ways) > 1 or (way in MAT_STEEL and ways != [way]):
        raise ReadError(f"“{text}” and its header say different things of where these bars go.")
    if "bars_L" in fields:
        return _mat(bars, faces, ways[0]) | ({"hooks": "true"} if "hooked" in said else {})
    inputs: dict[str, Any] = {"hooked_ends": "true"} if "hooked" in said else {}
    if ways == ["each"] and "temperature_bar" in fields:
        inputs |= read_spaced(bars, "temperature_bar", "temperature_spacing")
    elif ways != [""]:
        raise ReadError(f"“{text}”: this kind of member has its main bars one way only.")
    for each in faces:
        if each and "top_bars" not in fields and "As" not in fields:
            raise ReadError(f"“{text}”: this kind of member has no {each} bars. Give them all.")
        name = f"{each}_bars" if "top_bars" in fields else FACE_STEEL.get(each)
        inputs[name if each and name else "bars"] = bars
    return inputs


def _mat(bars: str, faces: list[str], way: str) -> dict[str, str]:
    if not way:
        raise ReadError(
            f"“{bars}” could be the bars each way, or one way. Write {bars} E.W., or say which "
            "way this column is."
        )
    if way in MAT_STEEL:
        if "top" in faces:
            raise ReadError("Give top bars each way, or as top_bars_L and top_bars_B.")
        return {MAT_STEEL[way]: bars}
    return {
        f"{'top_' * (face == 'top')}bars_{side}": bars
        for face in faces
        for side in ("LB" if way == "each" else way)
    }


def is_area(text: str) -> bool:
    return bool(_AREA.fullmatch(text))


def read_spaced(text: str, size: str, spacing: str) -> dict[str, Any]:
    """A size, with or without its spacing."""
    tidy(text)
    bar, *rest = _AT.split(_DASHED.sub(r"\1 @ ", _ON_CENTER.sub("", text)), maxsplit=1)
    return {size: bar.strip(), **({spacing: rest[0].strip()} if rest else {})}


def read_stirrups(fields: Container[str], text: str) -> dict[str, Any]:
    if text.lower().rstrip(".") in (*NONE, "no stirrups", "not required", "not req'd"):
        return {"legs": "0"}
    if drafted.is_zoned(text) and "stirrup_zones" in fields:
        return drafted.read_zones(text)
    tidy(text)
    inputs = {}
    if legs := _LEGS.search(text):
        inputs["legs"], text = legs[1], f"{text[: legs.start()]} {text[legs.end() :]}".strip()
    text = _NOUN.sub("", text)
    if text.count("@") > 1:
        return inputs | _zones_from_each_end(fields, text)
    return inputs | read_spaced(text, "stirrup", "stirrup_spacing")


def _zones_from_each_end(fields: Container[str], text: str) -> dict[str, Any]:
    """Such as "#3: 6 @ 4 each end, rest @ 10"."""
    found = re.fullmatch(r"([^:,@]+?)[:,] ?(\d.+)", _ON_CENTER.sub("", text))
    if "stirrup_zones" not in fields or not found:
        raise ReadError("Give one size at one spacing, as in #3 @ 6 in.")
    if not _EACH_END.search(text):
        raise ReadError(
            f"“{text}” could run from each end, or from left to right. Add “each end”, or give "
            "the zones of each span as stirrup_zones."
        )
    *ends, rest = (
        zone.strip() for zone in _REST.sub("rest @", _EACH_END.sub("", found[2])).split(",")
    )
    return {"stirrup": found[1], "stirrup_zones": [", ".join([*ends, rest, *reversed(ends)])]}


def read_ties(fields: Container[str], text: str) -> dict[str, Any]:
    tidy(text)
    inputs = {}
    if cross := _CROSS_TIES.search(text):
        text = text[: cross.start()]
        if cross[2] and "tie_legs" in fields:
            inputs = {"tie_legs": str(int(cross[2]) + 2), "tie_legs_y": str(int(cross[3]) + 2)}
        else:
            inputs[LEFT_UNREAD] = "the cross-ties, which are designed"
    if (plain := re.sub(r"(?i) spirals?\b| pitch\b", "", text)) != text and "spiral" in tidy(text):
        inputs["transverse"] = "spiral"
    return inputs | read_spaced(_NOUN.sub("", plain), "tie", "tie_spacing")


def read_arrangement(text: str) -> dict[str, str]:
    if text == "on a circle":
        return {}
    if not (found := _ARRANGED.fullmatch(text)):
        raise ReadError("Write the bars in each face, as in 3 along b, 4 along h.")
    return {"bars_b": found[1], "bars_h": found[2]}


def read_side_bars(text: str) -> dict[str, str]:
    tidy(text)
    inputs: dict[str, str] = {}
    for part in text.split("; "):
        if skin := _SKIN.fullmatch(part):
            inputs.setdefault("skin_bars", skin[1])  # any second are only there to fill gaps
        elif part.endswith(" for torsion"):
            inputs["torsion_bars"] = part.removesuffix(" for torsion")
        else:
            raise ReadError(
                f"“{part}” could be on each face, or in all. Write {part} each face, or "
                f"{part} for torsion."
            )
    return inputs
