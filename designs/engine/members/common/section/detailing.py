"""Fit, cover and crack control of placed bars, and the skin steel that they need."""

from dataclasses import dataclass
from functools import partial

from designs.engine.aci import detailing as rules
from designs.engine.aci.cover import COVER_TOLERANCE, EXPOSURES, check_least_cover, required_cover
from designs.engine.aci.edition import Edition
from designs.engine.aci.spans import DEEP_BEAM, DEEP_SPAN
from designs.engine.calc.measures import SPAN, System
from designs.engine.calc.numbers import at_least, at_most, whole_above
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, ceil, compare, per, total
from designs.engine.members.common.section import layers
from designs.engine.members.common.section.placing import FaceSteel, Placed
from designs.engine.members.common.section.ties import work_compression_ties
from designs.engine.rebar import Bar, Bars, Layer, inch_bar, metric_bar

__all__ = [
    "Skin",
    "check_bars",
    "check_crack_control",
    "check_not_deep",
    "work_compression_ties",
    "work_skin_steel",
]

CROWDED = "Widen the web, or use fewer and larger bars or another layer."


@dataclass(frozen=True, slots=True)
class Skin:
    bar: Bar
    count: int  # on each side face

    def __str__(self) -> str:
        return f"{self.count}-{self.bar}"


def check_bars(sheet: Sheet, code: Edition, placed: Placed, fs: Value | None = None) -> None:
    """Bar spacing, crack control and cover. `fs` is the stress in service, if not ⅔ of fy."""
    steel = placed.steel
    if isinstance(steel.tension, Bars):
        placed.frame.given.show(sheet, "aggregate")
        _check_fit(sheet, code, placed, layers.web_bars(code, placed, steel.tension), "")
        _check_flange_bars(sheet, code, placed, steel.tension.layers[0])
        _check_layer_gaps(sheet, code, placed, steel.tension)
    elif steel.tension:
        sheet.not_checked("Bar spacing and crack control are not checked: only an area was given.")
    if isinstance(steel.compression, Bars):
        _check_fit(sheet, code, placed, steel.compression, "'")
    check_crack_control(sheet, code, placed, fs)
    _check_cover(sheet, code, placed)


def check_not_deep(sheet: Sheet, code: Edition, span: Value, h: Value) -> None:
    """Printed only where it fails."""
    if at_most(span.value, DEEP_SPAN * h.value):
        limit = sheet.let("ell_deep", "Longest span of a deep beam", DEEP_SPAN * h, SPAN)
        sheet.verdict(
            "scope",
            "Deep beam",
            passed=False,
            because=f"{span} ≤ {limit}",
            clause=code[DEEP_BEAM],
            advice="Plane sections do not stay plane: design it by strut and tie.",
        )


def _inner_width(placed: Placed) -> Term:
    return placed.section.b - 2 * placed.frame.shell.inset


def _clear_spacing(placed: Placed, layer: Layer) -> Term:
    bars = total(count * placed.diameters[bar] for count, bar in layer.groups)
    room = _inner_width(placed) - bars
    return room if layer.count <= 2 else room / (layer.count - 1)


def _check_fit(sheet: Sheet, code: Edition, placed: Placed, bars: Bars, prime: str) -> None:
    """Of the most crowded layer."""
    which, clause = "compression bars" if prime else "bars", code[rules.CLEAR_SPACING]

    def least_spacing(layer: Layer) -> Term:
        db = placed.diameters[layer.largest]
        return rules.least_clear_spacing(code, db, placed.frame.given.aggregate)

    def spare(layer: Layer) -> float:
        needed = least_spacing(layer).value if layer.count > 1 else 0
        return _clear_spacing(placed, layer).value - needed

    layer = min(bars.layers, key=spare) if len(bars.layers) > 1 else bars.layers[0]
    advice = CROWDED
    if placed.hogging and placed.frame.flange and not prime:
        advice += " Top bars may also spread into the flange, given its span."
    if layer.count == 1:
        demand = placed.diameters[layer.largest]
        room = sheet.let("b_in", "Width inside the stirrup", _inner_width(placed))
    else:
        room = sheet.let(
            f"s{prime}_c",
            f"Clear spacing of {which}",
            _clear_spacing(placed, layer),
            because=f"in layer {bars.layers.index(layer) + 1}" if len(bars.layers) > 1 else "",
            result="" if prime else "clear_spacing",
        )
        description = "Minimum clear spacing"
        demand = sheet.let(f"s{prime}_min", description, least_spacing(layer), clause=clause)
    sheet.check(
        "bar_spacing",
        f"Fit of {which}",
        demand,
        room,
        clause=clause,
        advice=advice,
        detailing=True,
    )


def _check_flange_bars(sheet: Sheet, code: Edition, placed: Placed, outer: Layer) -> None:
    frame, count = placed.frame, layers.in_flange(code, placed)
    spread = layers.spread_width(frame, outer.largest)
    if not (count and spread):
        return
    clause, sides = code[rules.TENSION_FLANGE], layers.flange_sides(frame)
    width = sheet.let("b_t", "Width over which the bars may spread", spread, clause=clause)
    db, spaces = placed.diameters[outer.largest], sides * whole_above(count / sides)
    room = sheet.let("s_c,f", "Clear spacing in the flange", (width - frame.b) / spaces - db)
    in_web = sheet.results.get("clear_spacing")
    if isinstance(in_web, Value) and room.value < in_web.value:
        sheet.results["clear_spacing"] = room
    text = f"{count} of the {outer.count} outer top bars, beside the web and within {width.text}"
    sheet.say("Bars in the flange", text, because="no farther apart than those in the web")
    sheet.summary["Bars in the flange"] = text


def _check_layer_gaps(sheet: Sheet, code: Edition, placed: Placed, bars: Bars) -> None:
    """Layers keep their gap unless given depths squeeze them, or the two faces' bars meet."""
    given, section, gap = placed.frame.given, placed.section, code[rules.LEAST_GAP]

    def between(outer: Term, inner: Term, first: Layer, second: Layer) -> Term:
        radii = per(placed.diameters[first.largest] + placed.diameters[second.largest], 2)
        return outer - inner - radii

    gaps = []
    if given.d and given.dt and len(bars.layers) > 1:
        gaps.append(between(section.dt, section.tension[1].depth, *bars.layers[:2]))
    if isinstance(other := placed.steel.compression, Bars):
        depths = section.tension[-1].depth, section.compression[-1].depth
        gaps.append(between(*depths, bars.layers[-1], other.layers[-1]))
    for each in gaps:
        if not at_least(each.value + code[COVER_TOLERANCE].value, gap.value):
            sheet.check(
                "bar_spacing",
                "Gap between layers",
                gap,
                sheet.let("s_v", "Clear gap between layers", each),
                clause=code[rules.LAYER_SPACING],
                advice="Leave $d$ or $d_t$ blank, or deepen the section.",
                detailing=True,
            )


def _cover_to_bars(placed: Placed) -> Term:
    """From the tension face to the surface of the outermost bars, as they are placed."""
    frame, section, bars = placed.frame, placed.section, placed.steel.tension
    given = frame.given
    if not (frame.h and (given.d or given.dt or given.d_prime) and isinstance(bars, Bars)):
        return frame.shell.inset
    return section.h - section.dt - per(placed.diameters[bars.layers[0].largest], 2)


def check_crack_control(
    sheet: Sheet, code: Edition, placed: Placed, fs: Value | None = None
) -> None:
    bars = placed.steel.tension
    if not isinstance(bars, Bars):
        return
    cc = sheet.let("c_c", "Clear cover to tension bars", _cover_to_bars(placed))
    limit = rules.crack_spacing_limit(sheet, code, placed.frame.materials.fy, cc, fs)
    layer, spacing = layers.web_bars(code, placed, bars).layers[0], placed.section.b
    if layer.count > 1:
        smallest = min((bar for _, bar in layer.groups), key=lambda bar: bar.db)
        across = _inner_width(placed) - placed.diameters[smallest]
        if across.value <= 0:
            sheet.not_checked("Crack control is not checked: the bars do not fit in the width.")
            return
        centers = across if layer.count == 2 else across / (layer.count - 1)
        spacing = sheet.let("s_b", "Spacing of bars, on center", centers)
    rules.check_crack_control(sheet, code, spacing, limit)
    if placed.hogging and placed.frame.flange:
        sheet.not_checked(
            f"Crack control across the flange in tension ({code[rules.TENSION_FLANGE]}) is not "
            "checked: it depends on the slab's own bars."
        )


def _check_cover(sheet: Sheet, code: Edition, placed: Placed) -> None:
    frame, section, steel = placed.frame, placed.section, placed.steel
    given, shell = frame.given, frame.shell
    check = partial(check_least_cover, sheet, code)

    exposure, bar = EXPOSURES[given.exposure].lower(), steel.largest
    outermost = required_cover(code, given.exposure, shell.stirrup or bar)
    check("Cover", outermost, shell.cover, "Increase the cover.", exposure)
    for_bars = required_cover(code, given.exposure, bar)
    if for_bars.value > max(outermost.value, shell.cover.value):
        inset = sheet.let("c_b", "Cover to main bars", shell.inset)
        check(f"Cover to {bar} bars", for_bars, inset, "Increase the cover.", exposure)

    faces: list[tuple[str, Term, FaceSteel]] = []
    if frame.h and (given.d or given.dt):
        faces.append(("d", section.h - section.dt, steel.tension))
    if given.d_prime and section.compression:
        faces.append(("d'", section.compression[0].depth, steel.compression))
    for symbol, to_center, bars in faces:
        left = to_center
        if isinstance(bars, Bars):
            left -= per(placed.diameters[bars.layers[0].largest], 2)
        prime, tolerance = symbol[1:], code[COVER_TOLERANCE]
        check(
            f"Cover at the given ${symbol}$",
            sheet.let(f"c{prime}_min", "Cover, less a rounding allowance", shell.cover - tolerance),
            sheet.let(
                f"c{prime}_d",
                f"Cover that ${symbol}$ leaves",
                left - shell.ds if shell.ds else left,
            ),
            f"Leave ${symbol}$ blank, or give one that keeps the cover.",
            "" if isinstance(bars, Bars) else "the bars' own size is not known",
        )


def work_skin_steel(sheet: Sheet, code: Edition, placed: Placed) -> Skin | None:
    """Designed or checked for a deep web; nothing is printed for any other."""
    h, shell, clause = placed.section.h, placed.frame.shell, code[rules.SKIN_STEEL]
    given = placed.frame.given
    if at_most(h.value, code[rules.SKIN_DEPTH].value):
        given.note_unused(sheet, f"a depth up to {code[rules.SKIN_DEPTH]} needs none", "skin_bars")
        return None
    fs = rules.service_steel_stress(sheet.scratch(), code, placed.frame.materials.fy)
    limit = sheet.let(
        "s_sk,max",
        "Maximum spacing of skin bars",
        rules.crack_control_spacing(code, fs, shell.inset),
        clause=clause,
        because=f"{compare(h, code[rules.SKIN_DEPTH])}; {fs}, which is ⅔ of $f_y$",
    )
    bar = inch_bar(4, code.system) if code.system is System.US else metric_bar(12, code.system)
    if limit.value < 2 * code[rules.LEAST_GAP].value:
        sheet.verdict(
            "crack_control",
            "Skin steel",
            passed=False,
            because="no practical spacing is close enough at this cover",
            clause=clause,
            advice="Reduce the cover, or the yield strength.",
        )
        return None
    reach = placed.section.dt - per(h, 2)
    if given.skin_bars:
        skin = Skin(given.skin_bars.largest, given.skin_bars.count)
        sheet.check(
            "crack_control",
            "Spacing of skin bars",
            sheet.let("s_sk", f"Spacing of {given.skin_bars}", abs(reach) / skin.count),
            limit,
            clause=clause,
            advice="Add skin bars.",
            detailing=True,
        )
    else:
        count = sheet.let("n_sk", "Skin bars on each face", ceil(abs(reach) / limit), clause=clause)
        skin = Skin(bar, max(round(count.value), 1))
    text = f"{skin} on each side face, evenly spaced from the tension bars to mid-depth"
    sheet.say("Skin steel", text, clause=clause, result="skin_bars")
    sheet.summary["Skin steel"] = text
    return skin
