"""Development of the mat's bars beyond the column's face."""

from dataclasses import dataclass

from designs.engine.aci.development import (
    TOP_BAR_DEPTH,
    EmbeddedBar,
    check_high_strength_confinement,
    tension_development,
)
from designs.engine.aci.edition import Edition
from designs.engine.aci.footings import ANCHORAGE
from designs.engine.aci.hooks import Hook, bar_hook_shape, hook_development
from designs.engine.calc.measures import LENGTH, SPAN
from designs.engine.calc.numbers import at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value, compare, greatest
from designs.engine.members.footing.inputs import FootingInputs
from designs.engine.members.footing.layout import Layout
from designs.engine.members.footing.pad import Pad, Way
from designs.engine.rebar import Bar


@dataclass(frozen=True, slots=True)
class EndHook:
    angle: int
    height: float  # overall
    added_length: float


def shortest_anchorage(
    sheet: Sheet, code: Edition, given: FootingInputs, side: str, bar: Bar, cover: Value
) -> float:
    """Of a bar with room about it, for sizing the plan."""
    scratch = sheet.scratch()
    embedded = EmbeddedBar(bar, given.fc, given.fy, given.lambda_, cover, None)
    straight = tension_development(scratch, code, embedded).ld.value
    if not given.may_hook(side):
        return straight
    return min(straight, hook_development(scratch, code, embedded, _hook(cover)).value)


def _hook(cover: Value) -> Hook:
    return Hook(side_cover=cover.value, tail_cover=cover.value)


def _embedded(sheet: Sheet, code: Edition, pad: Pad, way: Way, layout: Layout) -> EmbeddedBar:
    given, db = pad.given, sheet.value("d_b", way.bar.db, LENGTH)
    clear = sheet.let("s_c", "Clear spacing", layout.spacings[0] - db)
    top_bar = not at_most(pad.h.value - pad.d.value, code[TOP_BAR_DEPTH].value)
    return EmbeddedBar(way.bar, given.fc, given.fy, given.lambda_, pad.cover, clear, top_bar)


def _develops_alike(pad: Pad, *layouts: Layout) -> bool:
    """One size both ways, spaced so widely that only the cover counts."""
    bar = pad.ways[0].bar
    wide = 2 * pad.cover.value + bar.db
    return bar == pad.ways[1].bar and all(each.spacings[0].value >= wide for each in layouts)


def work_anchorage(
    sheet: Sheet, code: Edition, pad: Pad, way: Way, layout: Layout, along_L: Layout | None
) -> EndHook | None:
    """The hook at each end, where straight bars are too short. `along_L` is already printed."""
    given = pad.given
    sheet.heading("Development")
    if along_L and _develops_alike(pad, layout, along_L):
        bar = _embedded(sheet.scratch(), code, pad, way, layout)
        length = sheet.state(
            tension_development(sheet.scratch(), code, bar).ld,
            "Development length in tension",
            because="as along $L$: the same bar, and again the cover sets $c_b$",
            result="ld",
        )
    else:
        bar = _embedded(sheet, code, pad, way, layout)
        length = tension_development(sheet, code, bar, result="ld").ld
    check_high_strength_confinement(sheet, code, bar)
    room = sheet.value("a_f", way.overhang, SPAN) - pad.cover
    if room.value < 0:
        room = greatest(room, sheet.value("", 0, LENGTH))
    available = sheet.let("ell_avail", "Length beyond the face", room, result="ld_available")
    if not way.overhang:
        sheet.text("With no overhang, these bars have no force to develop.")
        return None
    hook, because, may_hook = None, "", given.may_hook(way.name)
    if may_hook and not at_most(length.value, available.value):
        ldh = hook_development(sheet, code, bar, _hook(pad.cover), result="ldh")
        because = "a hook would need no less"
        if ldh.value < length.value:
            because = f"hooked, as {compare(length, available)}"
            length, hook = ldh, _end_hook(sheet, code, pad, bar)
    sheet.check(
        "development",
        f"Development of bars along ${way.name}$",
        length,
        available,
        clause=code[ANCHORAGE],
        because=because,
        advice=f"Use smaller bars, {'' if may_hook else 'allow hooks, '}or increase ${way.name}$.",
        detailing=True,
    )
    return hook


def _end_hook(sheet: Sheet, code: Edition, pad: Pad, bar: EmbeddedBar) -> EndHook:
    """Turned up through 90° where the tail stays under the top cover; else through 180°."""
    db = bar.db(sheet)
    shape = bar_hook_shape(code, bar.bar, db)
    diameter, headroom = shape.diameter.value, pad.d.value - pad.cover.value
    height = db.value + diameter / 2 + shape.extensions[90].value
    angle = 90
    if not at_most(height, headroom):
        angle, height = 180, diameter + 2 * db.value
    leaning = "" if at_most(height, headroom) else ", leaned over to keep the top cover"
    sheet.say("Ends of the bars", f"Standard {angle}° hooks{leaning}")
    return EndHook(angle, min(height, max(headroom, 0)), shape.added_length(angle, db.value))
