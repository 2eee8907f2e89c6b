"""How many bars lie side by side: in the web, and beside it in a flange."""

from functools import lru_cache

from designs.engine.aci.detailing import least_clear_spacing, tension_flange_width
from designs.engine.aci.edition import Constant, Edition
from designs.engine.aci.hooks import stirrup_hook_shape
from designs.engine.calc.measures import LENGTH
from designs.engine.calc.numbers import at_least, at_most, whole_below
from designs.engine.calc.terms import Term, Value
from designs.engine.members.common.section.frame import Frame
from designs.engine.members.common.section.placing import Placed
from designs.engine.rebar import Bar, Bars, Layer

# Good practice, not the code's.
NARROW_WEB = Constant(18, 460, LENGTH)
MOST_IN_A_NARROW_WEB = 5
SPARE_STEEL = 1.12  # times the lightest: what fewer bars are worth
VIBRATOR = Constant(2.5, 65, LENGTH)


def _length(code: Edition, length: float) -> Value:
    return Value("", length, LENGTH.unit(code.system))


def _gap(code: Edition, frame: Frame, bar: Bar) -> float:
    return _least_gap(code, bar.db, frame.given.aggregate.value)


@lru_cache(maxsize=256)  # a search asks this and the next many times for each size
def _least_gap(code: Edition, db: float, aggregate: float) -> float:
    return least_clear_spacing(code, _length(code, db), _length(code, aggregate)).value


@lru_cache(maxsize=64)
def _bend_diameter(code: Edition, stirrup: Bar) -> float:
    shape = stirrup_hook_shape(code, stirrup, _length(code, stirrup.db))
    return shape.diameter.value if shape else 0


def _width(code: Edition, frame: Frame, bar: Bar, *, bend: bool) -> float:
    """Over the outer bars, which the stirrup's `bend` pushes in from its legs."""
    width, stirrup = frame.b.value - 2 * frame.shell.inset.value, frame.shell.stirrup
    return width - max(_bend_diameter(code, stirrup) - bar.db, 0) if bend and stirrup else width


def fitting(code: Edition, frame: Frame, bar: Bar, *, bend: bool) -> int:
    """The most that fit in one layer of the web."""
    gap = _gap(code, frame, bar)
    return whole_below((_width(code, frame, bar, bend=bend) + gap) / (bar.db + gap))


def fits(code: Edition, frame: Frame, layer: Layer) -> bool:
    """Whether these bars have room side by side in the web."""
    gap = _gap(code, frame, layer.largest)
    taken = sum(count * (bar.db + gap) for count, bar in layer.groups) - gap
    return at_most(taken, _width(code, frame, layer.largest, bend=False))


def admits_vibrator(code: Edition, frame: Frame, layer: Layer) -> bool:
    """Whether one gap can be opened wide enough, with the others at their minimum."""
    bar = layer.largest
    taken = layer.count * bar.db + (layer.count - 2) * _gap(code, frame, bar)
    return at_least(_width(code, frame, bar, bend=True) - taken, code[VIBRATOR].value)


def uncrowded(code: Edition, frame: Frame, count: int) -> int:
    """As many of these as an office puts in one layer."""
    narrow = at_most(frame.b.value, code[NARROW_WEB].value)
    return min(count, MOST_IN_A_NARROW_WEB) if narrow else count


def crowding(code: Edition, frame: Frame, *rows: Layer) -> tuple[bool, bool]:
    """Whether any has more bars than an office draws, and more than clear the stirrup's bend."""
    return (
        any(row.count > uncrowded(code, frame, row.count) for row in rows),
        any(row.count > fitting(code, frame, row.largest, bend=True) for row in rows),
    )


def flange_sides(frame: Frame) -> int:
    return 2 if frame.given.shape == "T" else 1


def spread_width(frame: Frame, bar: Bar) -> Term | None:
    """None without a span, or a flange that covers these bars below as it does above."""
    flange = frame.flange
    if flange and frame.span and at_least(flange.hf.value, 2 * frame.shell.inset.value + bar.db):
        width = tension_flange_width(flange.bf, frame.span)
        return width if width.value > frame.b.value else None
    return None


def flange_room(code: Edition, frame: Frame, bar: Bar) -> int:
    """The most that fit beside the web."""
    width, sides = spread_width(frame, bar), flange_sides(frame)
    overhang = (width.value - frame.b.value) / sides if width else 0
    return sides * whole_below(overhang / (bar.db + _gap(code, frame, bar)))


def in_flange(code: Edition, placed: Placed) -> int:
    """How many of the outer tension bars lie in the flange, outside the stirrups."""
    frame, bars = placed.frame, placed.steel.tension
    allowed = placed.steel.spread or frame.given.spread_top_bars
    if not (allowed and placed.hogging and isinstance(bars, Bars)):
        return 0
    count, bar = bars.layers[0].count, bars.layers[0].largest
    beside = count - max(2, fitting(code, frame, bar, bend=True))
    if beside <= 0:
        return 0
    if beside % flange_sides(frame) and count - beside > 2:  # alike on both sides
        beside += 1
    return min(beside, flange_room(code, frame, bar))


def web_bars(code: Edition, placed: Placed, bars: Bars) -> Bars:
    """Of the tension `bars`, those in the web. The largest size stands for a mixed layer."""
    beside, (outer, *inner) = in_flange(code, placed), bars.layers
    return Bars((Layer(((outer.count - beside, outer.largest),)), *inner)) if beside else bars
