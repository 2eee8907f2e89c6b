"""What offices call things: the readings that a header can have for a kind of member.

Nothing here names a kind. A phrase applies to every kind that has the input that it stands for.
"""

import re
from collections import defaultdict
from collections.abc import Container
from functools import cache, lru_cache
from typing import Any

from designs.engine.kind import Kind
from designs.engine.members import all_kinds, find_kind, kind_names
from designs.exchange.schedules.headers import read_header, without_last_word
from designs.exchange.schedules.readings import UNREAD, readings
from designs.exchange.schedules.words import Words, as_load, loosely, words

# Phrases, and what they could mean. Of "b|B", the first that the kind has is taken. One that
# ends in ? is only ever offered: nothing else in the table can make it certain.
_PHRASES = {
    "width, web width, bw, size w": ["b|B"],
    "w": ["b|B", "wu|qu?"],
    "depth": ["h", "depth"],
    "overall depth, overall height, size d, size depth, thickness, overall thickness": ["h"],
    "t": ["h", "Tu?"],
    "d": ["h", "d", "w_D|q_D|P_D", "depth?"],
    "height": ["height", "h"],
    "story height, storey height, floor height": ["height"],
    "clear height, unbraced height, unbraced length": ["lu|unbraced_length"],
    "length": ["L|spans|span", "height?", "lu?"],
    "l": ["L|spans|span", "w_L|q_L|P_L", "lu?"],
    "span, span length": ["spans|span"],
    "clear span, ln": ["spans|span?"],
    "size, section, section size, plan, plan size, overall size": ["size"],
    "column, column size, column section": ["column size"],
    "column width": ["column_b"],
    "column depth, column length": ["column_h"],
    "concrete, fc": ["fc"],
    "concrete grade": ["fc?"],
    "bars grade, material bars, yield, yield strength": ["fy"],
    "grade": ["fc?", "fy?"],
    "qa, q all, q allowable, sbc, allowable bearing, allowable bearing pressure": ["q_allowable"],
    "allowable soil bearing, allowable pressure, bearing capacity, soil bearing": ["q_allowable"],
    "flange width": ["bf"],
    "embedment depth, founding depth, depth below grade, depth below ground": ["depth"],
    "bars, vertical, vertical bars, tension bars": ["bars|bottom mat"],
    "bottom, bottom bars": ["bottom_bars|bottom steel|bottom mat"],
    "top, top bars": ["top_bars|top steel|top mat"],
    "t b, t b bars, top and bottom, top bottom, top and bottom bars, top bottom bars": ["t&b"],
    "each, bars each, bottom each, bottom bars each": ["bars each way"],
    "top each, top bars each": ["top bars each way"],
    "long, long bars, bottom long, bottom long bars": ["long bars"],
    "short, short bars, bottom short, bottom short bars": ["short bars"],
    "bottom bars l": ["bars_L"],
    "bottom bars b": ["bars_B"],
    "tie, shear bars, tie bars, tie size spacing": ["stirrup|tie"],
    "tie size, tie diameter, tie bars size": ["stirrup|tie"],
    "tie spacing, tie s": ["stirrup_spacing|tie_spacing"],
    "spacing, s": ["stirrup_spacing|tie_spacing?", "spacing of bars?"],
    "spiral": ["spiral"],
    "temperature, temperature bars, t s, t s bars": ["temperature_bar"],
    "side bars, side face bars": ["side bars"],
    "other bars": ["other bars"],
    "arrangement": ["arrangement"],
    "bars size, bars diameter": ["bar"],
    "bars count, vertical bars count, vertical count": ["count of bars"],
    "vertical bars size, vertical size, vertical bars diameter": ["size of bars"],
    "count": [UNREAD, "count of bars?"],
    "dead": [f"w_D|q_D|P_D|{effect}_D" for effect in "MVN"],
    "live": [f"w_L|q_L|P_L|{effect}_L" for effect in "MVN"],
    "roof live": ["w_Lr|q_Lr|P_Lr"],
    "snow": ["w_S|q_S|P_S"],
    "wind": ["w_W|q_W|P_W"],
    "factored": ["wu|qu|Pu"],
    "factored moment": ["Mu|Mux?", "Muy?"],
    "m, moment, design moment": ["Mu|Mux?", "M_D|Mx_D?", "M?"],
    "moment x": ["Mux?", "Mx_D?"],
    "moment y": ["Muy?", "My_D?"],
    "v, shear, design shear": ["Vu|Vux?", "V_D|Vx_D?", "V?"],
    "p, axial, axial load, load": ["Pu|wu|qu|Nu?", "P_D|w_D|q_D|N_D?", "P?"],
    "torsion": ["Tu?", "T_D?"],
}
for _face in ("top", "bottom"):
    for _part in ("count", "size", "spacing"):
        _PHRASES[f"{_face} {_part}, {_face} bars {_part}"] = [f"{_part} of {_face} bars"]
    _PHRASES[f"{_face} diameter, {_face} bars diameter"] = [f"size of {_face} bars"]

LEVELS = {words(each) for each in ("level", "floor", "story", "storey", "lvl")}
# For the reader of the drawings, or worked out by rcweb itself.
_NO_INPUT = LEVELS | {
    words(each)
    for each in (
        *("remark", "remarks", "note", "notes", "comment", "comments", "description"),
        *("grid", "grids", "gridline", "grid line", "location", "elevation", "camber", "item"),
        *("detail", "ref", "reference", "drawing", "rev", "revision", "warning", "date", "status"),
        *("sr no", "s no", "sl no", "serial no", "tof", "tof elevation", "ratio", "dcr", "checked"),
        *("toc", "toc elevation", "dowels", "footing"),
        *("integrity", "integrity bars", "lap", "splice", "lower layer", "hooks"),
    )
}
_NAMES = {words(each) for each in ("name", "mark", "label", "id", "tag", "member", "designation")}
_KIND_WORDS = words("beam girder column slab footing member element viga columna zapata losa")
_NAME_WORDS = words("name mark label id tag no")
# They add nothing to a header under or beside them.
NEUTRAL = words(
    "size section geometry material concrete strength strengths properties bars load design "
    "data input inputs member details information general demand demands actions provided"
    " and vertical"
)
OTHER = "?"  # a meaning that no input has, which a unit can rule out
# What some run-together headers more often mean, by load case or by input.
_OTHER_SENSES = {"D": "a design value", "S": "a service value", "T": "a torsion"}
_OTHER_SENSES |= {"fy": "a force", "fc": "a cube strength"}
_RUN_TOGETHER = ("D", "L", "Lr", "W", "E")


def own_column(text: str) -> str:
    """Whether a header can be that of the name, kind or code: which, or nothing."""
    found = words(text)
    if found in _NAMES or (len(found) == 2 and found & _KIND_WORDS and found & _NAME_WORDS):
        return "name"
    if found - _KIND_WORDS in ({"kind"}, {"type"}):
        return "kind"
    return "code" if found - {"design"} in ({"code"}, {"edition"}) else ""


def could_be_name(text: str) -> bool:
    """As "Beam" and "No." are in a first column."""
    found = words(text)
    return len(found) == 1 and bool(found & (_KIND_WORDS | {"count", "type"}))


@cache
def _index(kind_name: str) -> dict[Words, list[str]]:
    """Readings by words: offices' phrases before inputs' labels, and those before their names."""
    kind, known = find_kind(kind_name), readings(kind_name)
    index: dict[Words, list[str]] = {each: [UNREAD] for each in _NO_INPUT}
    names = {name: name for name, field in kind.fields.items() if not getattr(field, "case", "")}
    for texts in (names, {name: field.label for name, field in kind.fields.items()}):
        found = defaultdict(list)
        for name, text in texts.items():
            found[as_load(words(text))].append(name)
        index |= found
    for phrases, meanings in _PHRASES.items():
        keys = list(dict.fromkeys(filter(None, (_first(each, known) for each in meanings))))
        for phrase in map(words, phrases.split(", ")):
            if keys and not (all(key.endswith("?") for key in keys) and _is_label(kind, phrase)):
                index[phrase] = keys
    return index


def _is_label(kind: Kind[Any], phrase: Words) -> bool:
    return any(words(field.label) == phrase for field in kind.fields.values())


def _first(meaning: str, known: Container[str]) -> str:
    key = next((each for each in meaning.rstrip("?").split("|") if each in known), "")
    return f"{key}?" if key and meaning.endswith("?") else key


def by_words(kind: Kind[Any], found: Words) -> list[str]:
    index = _index(kind.name)
    for each in (found, found - words(kind.title), found - words(kind.title) - {"size"}):
        if keys := index.get(as_load(each)):
            return keys
    return []


def words_of(kind: Kind[Any], key: str) -> Words:
    """All the words that this reading goes by."""
    phrases = (each for each, keys in _index(kind.name).items() if keys == [key])
    label = words(readings(kind.name)[key].label)
    service = {"service"} if getattr(kind.fields.get(key), "case", "") else set()
    return label.union(service, *phrases)


@cache
def _loose_names(kind_name: str) -> dict[str, list[str]]:
    names = defaultdict(list)
    for name in find_kind(kind_name).fields:
        names[loosely(name)].append(name)
    return dict(names)


def by_name(kind: Kind[Any], written: str, beside: set[str]) -> list[str]:
    """The input that is named but for letter case and spacing. `beside` are all headers, loosely.

    Case and spacing are free only where they cannot change the meaning: Mt is not M_T.
    """
    names = _loose_names(kind.name).get(loosely(written), [])
    if len(names) != 1 or written.count("-") > names[0].count("_"):  # M-u has a sign
        return []
    [name] = names
    field = kind.fields[name]
    if case := getattr(field, "case", ""):
        return _service_load(kind, name, case, written, beside)
    if name == "fy" and (beside & {"fx", "fz"} or not beside & {"fc", "concrete"}):
        return ["fy", OTHER]  # a force, in the tables of analysis programs
    return [f"{name}?"] if name == "n" else [name]


def _service_load(
    kind: Kind[Any], name: str, case: str, written: str, beside: set[str]
) -> list[str]:
    effect = name.removesuffix(case)
    dead, live = (loosely(effect + each) in beside for each in "DL")
    capital = written[-len(case)].isupper()
    parted = bool(re.search(rf"(?i)[_ -]{case}$", written))
    if loosely(written) == "wl" and not (parted or dead or written == "wL"):
        return [each for each in (name, "w_W") if each in kind.fields]
    # M_t, V_s and M_r have other meanings; beside M_D, or after w_, only the first has.
    is_likely = case in _RUN_TOGETHER[1:] or (
        case != "T" and (dead or effect[:1] in ("w", "q", "s"))
    )
    is_plain = parted and (is_likely or (capital and "_" in written) or written.endswith(" D"))
    is_plain |= parted and case == "D" and written.islower()
    joined = {"D": capital or live, "L": dead or written == "wL"}.get(case, capital and dead)
    if effect and (is_plain or (joined and case in _RUN_TOGETHER)):
        return [name]
    if not effect and case in "DL" and dead and live:
        return [name]
    other = {"T": "Tu", "D": f"{effect.rstrip('_')}u"}.get(case, "")
    return [f"{each}?" for each in (name, other) if each in kind.fields]


def other_sense(kind: Kind[Any], keys: list[str]) -> str:
    """What else a header could mean that has one doubtful reading."""
    case = getattr(kind.fields.get(keys[0]), "case", "")
    return _OTHER_SENSES.get(case or keys[0], "something else")


@lru_cache(maxsize=5000)
def is_known(text: str) -> bool:
    """Whether this could head a column, for some kind."""
    header = read_header(text)
    shorter = without_last_word(header)
    names = (header.name, *([shorter.name] if shorter and shorter.units else ()))
    return any(
        own_column(name) or could_be_name(name) or {loosely(name), as_load(words(name))} & _known()
        for name in names
        if name
    )


@cache
def _known() -> set[str | Words]:
    names: set[str | Words] = {name for kind in kind_names() for name in _loose_names(kind)}
    return names.union(*map(_index, kind_names()))


@cache
def known_words() -> Words:
    return NEUTRAL.union(*(each for kind in all_kinds() for each in _index(kind.name)))
