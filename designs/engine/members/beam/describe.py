"""What a beam's sheet gives to its summary, the project's tables and the quantities."""

from collections.abc import Iterable, Iterator, Sequence

from designs.engine.calc.measures import LENGTH
from designs.engine.calc.sheet import Sheet
from designs.engine.members.beam.layout import Zone
from designs.engine.members.beam.pieces import Piece
from designs.engine.members.beam.reinforcement import Reinforcement
from designs.engine.members.common.section.placing import describe_flange, describe_size
from designs.engine.members.common.spans.bar_ends import SIDES
from designs.engine.members.common.spans.member import FACES
from designs.engine.members.common.spans.summary import between, by_place, describe_member
from designs.engine.members.common.takeoff import record_takeoff
from designs.engine.rebar import Bar


def describe(sheet: Sheet, steel: Reinforcement, pieces: Sequence[Piece]) -> None:
    member, given = steel.member, steel.given
    sheet.size = describe_size(member.main().placed)
    short = {
        group: f"{cut.short.count} short, {between(sheet, *(stop.at for stop in cut.stops))}"
        for group, cut in steel.cuts.items()
    }
    side = [
        f"{steel.skin} each face" if steel.skin else "",
        f"{steel.torsion_bars} for torsion" if steel.torsion_bars else "",
    ]
    noun = "beam" if given.shape == "rectangular" else f"{given.shape}-beam"
    others = {"Side bars": "; ".join(filter(None, side)), "Stirrups": _stirrups(sheet, steel)}
    others["Integrity"] = steel.integrity.label
    describe_member(sheet, member, noun, steel.runs, short, others)
    sheet.schedule = {"Size": sheet.size} | describe_flange(member.main().placed) | sheet.schedule
    for face in FACES:
        own = [each for each in pieces if each.face == face and each.role == "tension"]
        if any(each.altered for each in own) and len(steel.runs) == len(member.groups):
            sheet.schedule[f"{face.capitalize()} bars"] = _listed(sheet, own)
    sheet.schedule["Other bars"] = _listed(
        sheet, (each for each in pieces if each.role != "tension")
    )
    sheet.schedule["Hooks"] = _hooks(steel, pieces)
    sheet.summary |= {
        name: text for name in ("Other bars", "Hooks") if (text := sheet.schedule[name])
    }
    for group in member.groups:
        if "Ties" in group.trial.summary:
            sheet.summary.setdefault("Ties", group.trial.summary["Ties"])
    if "stirrups" in sheet.results:
        sheet.steel += f"; {sheet.results['stirrups']}"
    omits = ["hooks and bends", "splices in long bars"]
    omits += ["flanges, which count as slab"] * bool(member.flange)
    omits += ["steel given as an area"] * bool(given.As or given.As_prime)
    volume = member.b.value * member.h.value * member.loading.beam.length
    record_takeoff(sheet, volume, _lengths(steel, pieces), omits)


def _listed(sheet: Sheet, pieces: Iterable[Piece]) -> str:
    """Such as "Support 2 to Support 3: 2-#8, 13'-0" to 47'-0""."""

    def text(piece: Piece) -> str:
        place = " to ".join(dict.fromkeys(piece.places[:1] + piece.places[-1:]))
        words = [f"{place}: {piece.bars}" if place else piece.bars]
        words += [f"{piece.face} {piece.role} bars"] * (piece.role != "tension")
        words += [f"in layer {piece.layer + 1}"] * bool(piece.layer)
        return f"{' '.join(words)}, {between(sheet, piece.start, piece.end)}"

    return "; ".join(map(text, pieces))


def _hooks(steel: Reinforcement, pieces: Sequence[Piece]) -> str:
    ends = []
    for side, name in enumerate(SIDES):
        hooked = [f"{each.bars} {each.face}" for each in pieces if each.hooks[side]]
        ties = [text for run in steel.runs.values() if (text := run.tied.get(2 * side - 1))]
        if hooked:
            ends.append(f"{name.capitalize()} end: {', '.join([*hooked, *dict.fromkeys(ties)])}")
    return "; ".join(ends)


def _stirrups(sheet: Sheet, steel: Reinforcement) -> str:
    """Such as "#3, 2-leg: 5 @ 6 in, 14 @ 10 in, 5 @ 6 in", from left to right."""
    legs = {z.stirrups.legs for web in steel.webs.values() for z in web.zones if z.stirrups}
    if not legs:
        return "none"

    def text(zone: Zone) -> str:
        if not zone.stirrups:
            return "none"
        own = f" ({zone.stirrups.legs} legs)" * (len(legs) > 1)
        return f"{zone.count} @ {sheet.value('', zone.spacing, LENGTH)}{own}"

    zones = by_place(
        (span.name, ", ".join(map(text, web.zones))) for span, web in steel.webs.items()
    )
    alike = f", {min(legs)}-leg" if len(legs) == 1 else ""
    return f"{steel.given.stirrup}{alike}: {zones}"


def _lengths(steel: Reinforcement, pieces: Sequence[Piece]) -> Iterator[tuple[Bar, float]]:
    member, length, around = steel.member, steel.member.loading.beam.length, steel.torsion_bars
    yield from ((each.bar, each.count * (each.end - each.start)) for each in pieces)
    if steel.skin:
        yield steel.skin.bar, 2 * steel.skin.count * length
    yield from ((bar, count * length) for count, bar in (around.groups if around else ()))
    b, h = (each.value - 2 * member.cover.value for each in (member.b, member.h))
    for web in steel.webs.values():
        for zone in web.zones:
            if zone.stirrups:
                legs = zone.stirrups.legs
                yield zone.stirrups.bar, zone.count * (legs * h + 2 * b * (legs > 1))
