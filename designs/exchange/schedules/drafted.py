"""Bars along a member, as rcweb's own drafters' schedules print them. Readers raise ReadError."""

import re
from collections import defaultdict
from collections.abc import Container
from typing import Any

from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.quantities import is_bare_number, split_quantity

LEFT_UNREAD = ""  # in place of an input's name: what of the cell no input holds

_LONGEST = 4000
_PLACE = r"(?:Span|Support)s? \d+(?:–\d+)?"
_EXTENT = r"(-?\d[^;,()]*?) to (-?\d[^;,()]*?)"
_GROUP = re.compile(
    rf"(?:(?P<first>{_PLACE})(?: to (?P<last>{_PLACE}))?: )?(?P<bars>[^(),;]+?)"
    r"(?: \((?P<opposite>[^()]+) opposite\))?(?: in layer (?P<layer>\d))?"
    rf"(?:, (?P<ends>{_EXTENT}))?(?: \((?P<count>\d+) short, (?P<short>{_EXTENT})\))?"
)
_COMPRESSION = re.compile(r" (top|bottom) compression bars")
_COUNTED = re.compile(r"(\d{1,3})-([^+/]+)")
_PLACED = re.compile(rf"{_PLACE}(?::| to )|[^,]{{1,60}}, -?\d[^,]{{0,20}} to ")
_ZONED = re.compile(r"([^,:]{1,12})(?:, (\d+)-leg|(?=.* legs\))): (.+)")
_ZONE = re.compile(r"(\d+) @ ([\d.]+ (?:in|mm))((?: \(\d+ legs\))?)|none")


def is_placed(text: str) -> bool:
    return len(text) < _LONGEST and bool(_PLACED.match(text))


def read_placed(fields: Container[str], text: str, face: str) -> dict[str, Any]:
    """Such as "Span 1: 3-#8, 0'-0" to 20'-0"; Span 2: …"."""
    groups = [_GROUP.fullmatch(part) for part in text.split("; ")]
    found = [group for group in groups if group]
    if not face or "top_bars" not in fields or len(found) < len(groups):
        raise ReadError(
            "Bars by place are read only as top or bottom bars: Span 1: 3-#8; Span 2: …"
        )
    if not any(group["first"] for group in found):
        return {f"{face}_bars": _layers(found), LEFT_UNREAD: "where the bars end"}
    if "bars_by_place" not in fields:
        return _listed(found, face)
    at = defaultdict(list)
    for group in found:
        for place in _places(group, face):
            at[f"{place}, {face}"].append(group)
    inputs: dict[str, list[str]] = defaultdict(list)
    for place, own in at.items():
        inputs["bars_by_place"].append(f"{place}: {_layers(own)}")
        if all(group["ends"] and not group["last"] for group in own):
            inputs["bar_ends"].append(f"{place}: {_ends(own)}")
        for group in own:
            if group["opposite"]:
                inputs["compression_bars_by_place"].append(f"{place}: {group['opposite']}")
            if group["short"]:
                short = " to ".join(_extent(group["short"]))
                inputs["short_bars"].append(f"{place}: {group['count']} from {short}")
    shared = any(group["last"] for group in found)
    return {**inputs, **({LEFT_UNREAD: "where bars through several places end"} if shared else {})}


def _ends(groups: list[re.Match[str]]) -> str:
    """Of bars that end in several places, all are taken as no longer than the shortest."""
    starts, stops = zip(*(_extent(group["ends"]) for group in groups), strict=True)
    return f"{max(starts, key=split_quantity)} to {min(stops, key=split_quantity)}"


def read_other(text: str) -> dict[str, Any]:
    """Of the other bars only those in compression count, named by the bars that they face."""
    at = defaultdict(list)
    parts = text[:_LONGEST].split("; ")
    for part in parts:
        role = _COMPRESSION.search(part)
        if role and (group := _GROUP.fullmatch(part.replace(role[0], ""))):
            face = "top" if role[1] == "bottom" else "bottom"
            for place in _places(group, face):
                at[f"{place}, {face}"].append(group)
    found = [f"{place}: {_layers(groups)}" for place, groups in at.items()]
    inputs: dict[str, Any] = {"compression_bars_by_place": found} if found else {}
    return inputs | {LEFT_UNREAD: "all but compression bars"}


def _places(group: re.Match[str], face: str) -> list[str]:
    first, last = group["first"], group["last"]
    if not first:
        raise ReadError(f"“{group[0]}” does not say where these bars go.")
    if not last:
        return [first]
    noun = "Support" if face == "top" else "Span"
    low, high = (int(re.findall(r"\d+", each)[0]) for each in (first, last))
    # Support n stands before span n.
    high += last.startswith("Span") and face == "top"
    low -= first.startswith("Support") and face == "bottom"
    between = (f"{noun} {number}" for number in range(low + 1, min(high, low + 50)))
    return [first, *between, last]


def _layers(groups: list[re.Match[str]]) -> str:
    layers: dict[str, list[str]] = defaultdict(list)
    for group in groups:
        layer = layers[group["layer"] or "1"]
        before, now = (_COUNTED.fullmatch(each) for each in ("".join(layer[-1:]), group["bars"]))
        if before and now and before[2] == now[2]:
            layer[-1] = f"{int(before[1]) + int(now[1])}-{now[2]}"
        else:
            layer.append(group["bars"])
    return " / ".join(" + ".join(layers[number]) for number in sorted(layers))


def _extent(text: str) -> tuple[str, str]:
    start, stop = text.split(" to ")
    return f"{start} {split_quantity(stop)[1]}" if is_bare_number(start) else start, stop


def _listed(groups: list[re.Match[str]], face: str) -> dict[str, Any]:
    """For a slab, which takes its bars in order, and finds their ends itself."""
    unread = {LEFT_UNREAD: "where the bars end"} if any(each["ends"] for each in groups) else {}
    bars = [group["bars"] for group in groups]
    if len(set(bars)) == 1:
        return {f"{face}_bars": bars[0], **unread}
    noun, name = ("Support", "top_bars_by_support")
    if face == "bottom":
        noun, name = ("Span", "bottom_bars_by_span")
    places = [group["first"] or "" for group in groups]
    numbers = [int(re.findall(r"\d+", each)[0]) for each in places if each.startswith(noun)]
    if len(numbers) < len(places) or numbers != sorted(set(numbers)):
        raise ReadError(f"A slab takes its {face} bars {noun.lower()} by {noun.lower()}, in order.")
    return {name: bars, **unread}


def is_zoned(text: str) -> bool:
    found = _ZONED.fullmatch(text) if len(text) < _LONGEST else None
    return bool(found and not re.sub(r"Spans? [\d–, ]+:|[;, ]", "", _ZONE.sub("", found[3])))


def read_zones(text: str) -> dict[str, Any]:
    """Such as "#3, 2-leg: Span 1: 5 @ 6 in, 14 @ 10 in; Spans 2, 3: 23 @ 10 in"."""
    found = _ZONED.fullmatch(text)
    assert found
    by_span: dict[int, str] = {}
    for part in found[3].split("; "):
        spans, _, zones = part.rpartition(": ")
        for number in re.findall(r"(?<![–\d])\d+", spans) or ["1"]:
            by_span[int(number)] = _with_rest(zones.split(", "))
    zones_in_order = [by_span[number] for number in sorted(by_span)]
    return {"stirrup": found[1], "stirrup_zones": zones_in_order} | (
        {"legs": found[2]} if found[2] else {}
    )


def _with_rest(texts: list[str]) -> str:
    """The zone that is spaced widest takes up whatever the others leave."""
    zones = [zone for zone in map(_ZONE.fullmatch, texts) if zone]
    if len(zones) < len(texts):
        raise ReadError("Write each zone as in 5 @ 6 in.")
    widest = max(zones, key=lambda zone: split_quantity(zone[2])[0] if zone[2] else 1e9)
    rest = f"rest @ {widest[2]}{widest[3]}" if widest[2] else "rest none"
    return ", ".join(rest if zone is widest else zone[0] for zone in zones)
