"""What a beam's sheet gives to its summary, the project's tables and the quantities."""

from collections.abc import Iterator

from designs.engine.calc.measures import LENGTH
from designs.engine.calc.sheet import Sheet
from designs.engine.members.beam.reinforcement import Reinforcement
from designs.engine.members.common.section.placing import describe_size
from designs.engine.members.common.spans.summary import between, by_place, describe_member
from designs.engine.members.common.takeoff import record_takeoff
from designs.engine.rebar import Bar, Bars


def describe(sheet: Sheet, steel: Reinforcement, perimeter: Bars | None) -> None:
    member, given = steel.member, steel.given
    sheet.size = describe_size(member.main().placed)
    short = {
        group: f"{cut.short.count} short, {between(sheet, *(stop.at for stop in cut.stops))}"
        for group, cut in steel.cuts.items()
    }
    skin = next((group.skin for group in member.groups if group.skin), None)
    side = [
        f"{skin.count}-{skin.bar} each face" if skin else "",
        f"{perimeter} for torsion" if perimeter else "",
    ]
    noun = "beam" if given.shape == "rectangular" else f"{given.shape}-beam"
    others = {"Side bars": "; ".join(filter(None, side)), "Stirrups": _stirrups(sheet, steel)}
    describe_member(sheet, member, noun, steel.runs, short, others)
    if "stirrups" in sheet.results:
        sheet.steel += f"; {sheet.results['stirrups']}"
    omits = ["hooks and bends", "laps", "hanger bars"]
    omits += ["flanges, which count as slab"] * bool(member.flange)
    omits += ["steel given as an area"] * bool(given.As or given.As_prime)
    volume = member.b.value * member.h.value * member.loading.beam.length
    record_takeoff(sheet, volume, _lengths(steel, perimeter), omits)


def _stirrups(sheet: Sheet, steel: Reinforcement) -> str:
    """Such as "#3, 2-leg: 5 @ 6 in, 14 @ 10 in, 5 @ 6 in", from left to right."""
    legs = {z.stirrups.legs for web in steel.webs.values() for z in web.zones if z.stirrups}
    if not legs:
        return "none"
    zones = by_place(
        (
            span.name,
            ", ".join(
                f"{zone.count} @ {sheet.value('', zone.stirrups.spacing, LENGTH)}"
                + (f" ({zone.stirrups.legs} legs)" if len(legs) > 1 else "")
                for zone in web.zones
                if zone.stirrups
            ),
        )
        for span, web in steel.webs.items()
    )
    alike = f", {min(legs)}-leg" if len(legs) == 1 else ""
    return f"{steel.given.stirrup}{alike}: {zones}"


def _lengths(steel: Reinforcement, perimeter: Bars | None) -> Iterator[tuple[Bar, float]]:
    member, length = steel.member, steel.member.loading.beam.length
    for group, run in steel.runs.items():
        cut = steel.cuts.get(group)
        for bars in ((cut.rest if cut else group).bars, group.steel.compression):
            if isinstance(bars, Bars):
                yield from ((bar, count * (run.end - run.start)) for count, bar in bars.groups)
        if group.skin:
            yield group.skin.bar, 2 * group.skin.count * (run.end - run.start)
        if cut:
            yield cut.short.largest, cut.short.count * (cut.stops[1].at - cut.stops[0].at)
    yield from ((bar, count * length) for count, bar in (perimeter.groups if perimeter else ()))
    b, h = (each.value - 2 * member.cover.value for each in (member.b, member.h))
    for web in steel.webs.values():
        for zone in web.zones:
            if zone.stirrups:
                legs = zone.stirrups.legs
                yield zone.stirrups.bar, zone.count * (legs * h + 2 * b * (legs > 1))
