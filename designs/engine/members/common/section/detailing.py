"""Fit, cover and crack control of placed bars, and the skin steel and ties that they need."""

from dataclasses import dataclass
from functools import partial

from designs.engine.aci import detailing as rules
from designs.engine.aci.cover import COVER_TOLERANCE, EXPOSURES, check_least_cover, required_cover
from designs.engine.aci.edition import SPACING_STEP, Edition
from designs.engine.aci.ties import least_tie, tie_spacing_limit
from designs.engine.calc.measures import LENGTH, System
from designs.engine.calc.numbers import at_least, at_most, round_down
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, ceil, compare, least, per, total
from designs.engine.members.common.section.placing import FaceSteel, Placed
from designs.engine.rebar import Bar, Bars, Layer, SpacedBars, inch_bar, metric_bar

CROWDED = "Widen the web, or use fewer and larger bars or another layer."


@dataclass(frozen=True, slots=True)
class Skin:
    bar: Bar
    count: int  # on each side face


def check_bars(sheet: Sheet, code: Edition, placed: Placed) -> None:
    """Bar spacing, crack control and cover."""
    steel = placed.steel
    if isinstance(steel.tension, Bars):
        placed.frame.given.show(sheet, "aggregate")
        check_fit(sheet, code, placed, steel.tension, "")
        _check_layer_gaps(sheet, code, placed, steel.tension)
    elif steel.tension:
        sheet.not_checked("Bar spacing and crack control are not checked: only an area was given.")
    if isinstance(steel.compression, Bars):
        check_fit(sheet, code, placed, steel.compression, "'")
    check_crack_control(sheet, code, placed)
    _check_cover(sheet, code, placed)


def _inner_width(placed: Placed) -> Term:
    return placed.section.b - 2 * placed.frame.shell.inset


def _clear_spacing(placed: Placed, layer: Layer) -> Term:
    bars = total(count * placed.diameters[bar] for count, bar in layer.groups)
    room = _inner_width(placed) - bars
    return room if layer.count <= 2 else room / (layer.count - 1)


def check_fit(sheet: Sheet, code: Edition, placed: Placed, bars: Bars, prime: str) -> None:
    """Of the most crowded layer."""
    which, clause = "compression bars" if prime else "bars", code[rules.CLEAR_SPACING]

    def least_spacing(layer: Layer) -> Term:
        db = placed.diameters[layer.largest]
        return rules.least_clear_spacing(code, db, placed.frame.given.aggregate)

    def spare(layer: Layer) -> float:
        needed = least_spacing(layer).value if layer.count > 1 else 0
        return _clear_spacing(placed, layer).value - needed

    layer = min(bars.layers, key=spare)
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
        description = "Least clear spacing"
        demand = sheet.let(f"s{prime}_min", description, least_spacing(layer), clause=clause)
    sheet.check(
        "bar_spacing",
        f"Fit of {which}",
        demand,
        room,
        clause=clause,
        advice=CROWDED,
        detailing=True,
    )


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


def check_crack_control(sheet: Sheet, code: Edition, placed: Placed) -> None:
    bars = placed.steel.tension
    if not isinstance(bars, Bars):
        return
    cc = sheet.let("c_c", "Clear cover to tension bars", _cover_to_bars(placed))
    limit = rules.crack_spacing_limit(sheet, code, placed.frame.materials.fy, cc)
    layer, spacing = bars.layers[0], placed.section.b
    if layer.count > 1:
        smallest = min((bar for _, bar in layer.groups), key=lambda bar: bar.db)
        across = _inner_width(placed) - placed.diameters[smallest]
        if across.value <= 0:
            sheet.not_checked("Crack control is not checked: the bars do not fit in the width.")
            return
        centres = across if layer.count == 2 else across / (layer.count - 1)
        spacing = sheet.let("s_b", "Spacing of bars, on centres", centres)
    rules.check_crack_control(sheet, code, spacing, limit)
    if placed.hogging and placed.frame.flange:
        sheet.not_checked(
            f"The spread of bars across the flange in tension ({code[rules.TENSION_FLANGE]}) is "
            "not checked: they are taken to lie within the web."
        )


def _largest(steel: FaceSteel, assumed: Bar) -> Bar:
    return steel.largest if isinstance(steel, Bars) else assumed


def _check_cover(sheet: Sheet, code: Edition, placed: Placed) -> None:
    frame, section, steel = placed.frame, placed.section, placed.steel
    given, shell = frame.given, frame.shell
    check = partial(check_least_cover, sheet, code)

    exposure, bar = EXPOSURES[given.exposure].lower(), _largest(steel.tension, steel.bar)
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
    for symbol, to_centre, bars in faces:
        left = to_centre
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
    """Designed for a deep web; nothing is printed for any other."""
    h, shell, clause = placed.section.h, placed.frame.shell, code[rules.SKIN_STEEL]
    if at_most(h.value, code[rules.SKIN_DEPTH].value):
        return None
    fs = rules.service_steel_stress(sheet.scratch(), code, placed.frame.materials.fy)
    limit = sheet.let(
        "s_sk,max",
        "Greatest spacing of skin bars",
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
    count = sheet.let("n_sk", "Skin bars on each face", ceil(abs(reach) / limit), clause=clause)
    skin = Skin(bar, max(round(count.value), 1))
    text = f"{skin.count}-{bar} on each side face, evenly spaced from the tension bars to mid-depth"
    sheet.say("Skin steel", text, clause=clause, result="skin_bars")
    sheet.summary["Skin steel"] = text
    return skin


def work_compression_ties(sheet: Sheet, code: Edition, placed: Placed) -> SpacedBars | None:
    """The ties that compression bars need, which stirrups of that size and spacing provide."""
    bars, stirrup, section = placed.steel.compression, placed.frame.shell.stirrup, placed.section
    if not isinstance(bars, Bars):
        if bars:
            sheet.not_checked("Ties round the compression steel are not designed: it is an area.")
        return None
    tie = least_tie(code, bars.largest)
    if stirrup and at_least(stirrup.db, tie.db):
        tie = stirrup
    d_tie = sheet.value("d_s" if tie is stirrup else "d_tie", tie.db, LENGTH)
    side = least(section.b, section.h)
    limit = tie_spacing_limit(sheet, code, placed.diameters[bars.smallest], d_tie, side)
    ties = SpacedBars(tie, round_down(limit.value, code[SPACING_STEP].value), code.system)
    text = f"{ties} or closer, closed, wherever the compression bars are counted"
    sheet.say("Ties round compression bars", text, clause=code[rules.COMPRESSION_TIES])
    sheet.results["compression_ties"] = str(ties)
    sheet.summary["Ties"] = text
    return ties
