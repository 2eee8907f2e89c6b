"""Typed reinforcement: a size, counted bars in layers, or a size at a spacing."""

import re

from designs.engine.calc.measures import System
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.numerals import tidy
from designs.engine.inputs.quantities import is_bare_number, read_length
from designs.engine.rebar import (
    A615,
    SOFT_METRIC,
    Bar,
    Bars,
    Layer,
    SpacedBars,
    inch_bar,
    metric_bar,
    size_series,
    soft_metric_bar,
)

MOST_BARS = 200
MOST_LAYERS = 6
MOST_SIZES = 16
# What keeps "No. 10" the 9.5 mm bar under an inch-pound code.
SOFT_METRIC_MARK = "(SI)"

_SIGN = r"(?:[øφϕ⌀∅]|dia\.?)"
_DIAMETER = r"(\d{1,2}(?:\.\d)?)"
_METRIC = re.compile(
    rf"(?:{_SIGN}|db|[tyhdrn]) ?{_DIAMETER}(?: ?mm)?|{_DIAMETER} ?(?:mm(?: ?{_SIGN})?|{_SIGN})"
)
# Inch-pound bars by their diameter, as Latin American drawings give them.
_INCH_DIAMETERS = {"3/8": 3, "1/2": 4, "5/8": 5, "3/4": 6, "7/8": 7, "1": 8}
_INCH_DIAMETERS |= {"1 1/8": 9, "1 1/4": 10, "1 3/8": 11}
_INCH = r' ?(?:"|in\b)'
_IN_INCHES = re.compile(
    rf"{_SIGN} ?(?:((?:1[ -])?[1357]/[248])(?:{_INCH}|(?= ?(?:$|[@+,:])))|1{_INCH})"
    rf"|(?<![\d/.])(?<!1 )([1357]/[248]|1){_INCH} ?{_SIGN}"
)
_NUMBERED = re.compile(r"(#|no\.?) ?(\d{1,2})( ?\(si\))?")
_COUNT = re.compile(r"(?:\((\d+)\)|(\d+)(?![\d.,])) ?(?:[-x×*] ?)?(.+)")
_COUNT_WORD = re.compile(r"(?:nos?\.?|pcs\.?|bars?)(?: of)? ?-? ?|of ")
_LIST = re.compile(r"[,;|]")
_RANGE = re.compile(r" to | ?- ?")
_INCH_ONLY = re.compile(r"#(?:[3-9]|11)\b")
_CENTRES = r" ?(?:o\.? ?c\.?|c/c|c\.c\.?|o/c|ctrs|crs)"
_SPACED = re.compile(rf"(.+?) ?(?:@| at ) ?(.+?)(?:{_CENTRES})?")


def _text(raw: object) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise ReadError("This needs bars, written as text.")
    return _IN_INCHES.sub(_by_number, tidy(str(raw)))


def _by_number(found: re.Match[str]) -> str:
    diameter = " ".join((found[1] or found[2] or "1").replace("-", " ").split())
    if diameter not in _INCH_DIAMETERS:
        raise ReadError(f'There is no {diameter}" bar. Write its size as in #6 or Ø3/4".')
    return f"#{_INCH_DIAMETERS[diameter]}"


def _size(text: str, system: System) -> Bar | None:
    text = text.removesuffix("bars").removesuffix("bar").strip()
    if metric := _METRIC.fullmatch(text):
        diameter = float(metric[1] or metric[2])
        if not 5 <= diameter <= 60:
            raise ReadError(f"There is no {diameter:g} mm bar: sizes run from Ø5 to Ø60.")
        return metric_bar(diameter, system)
    if numbered := _NUMBERED.fullmatch(text):
        return _numbered(numbered[1], int(numbered[2]), system, soft=bool(numbered[3]))
    return None


def _numbered(prefix: str, size: int, system: System, *, soft: bool) -> Bar:
    if system is System.SI and prefix == "#" and size == 10 and not soft:
        raise ReadError(
            "Under an SI code #10 could be the 32 mm inch-pound bar or the 9.5 mm soft-metric "
            "one. Write No. 32, No. 10 or Ø10."
        )
    if size in SOFT_METRIC and (soft or system is System.SI):
        return soft_metric_bar(size, system)
    if size in A615 and not soft:
        if system is System.SI and prefix != "#":
            raise ReadError(
                f"No. {size} is no soft-metric size. Write #{size} for the inch-pound bar, "
                f"or Ø{size} for {size} mm."
            )
        return inch_bar(size, system)
    sizes = "#3 to #11, #14 and #18"
    if system is System.SI:
        sizes = "No. " + ", ".join(map(str, SOFT_METRIC))
    raise ReadError(f"There is no bar of size {size}. Sizes are {sizes}; Ø{size} means {size} mm.")


def read_bar(raw: object, system: System) -> Bar:
    text = _text(raw)
    if bar := _size(text, system):
        return bar
    if text.isdecimal():
        raise ReadError(f"{text} could be #{text} or Ø{text}. Write which.")
    raise ReadError(f"“{text}” is not one bar size. Write it as in #8 or Ø25.")


def _size_range(text: str, system: System, *, inch: bool) -> list[Bar]:
    first, *rest = (
        inch_bar(10, system) if inch and end == "#10" else read_bar(end, system)
        for end in _RANGE.split(text, maxsplit=1)
    )
    if not rest:
        return [first]
    (last,) = rest
    series = size_series(first, system)
    if size_series(last, system) != series or last.db < first.db:
        raise ReadError(f"“{text}” is no range. Write the smaller first, as in #5 to #10.")
    return [first, *(bar for bar in series if first.db < bar.db < last.db), last]


def read_bar_sizes(raw: object, system: System) -> tuple[Bar, ...]:
    """Smallest first, each once."""
    items = raw if isinstance(raw, list | tuple) else [raw]
    parts = [part.strip() for item in items[: MOST_SIZES + 1] for part in _LIST.split(_text(item))]
    if len(parts) > MOST_SIZES:
        raise ReadError(f"At most {MOST_SIZES} sizes are allowed.")
    # Beside a size that only inch-pound bars have, #10 is one of those.
    inch = any(_INCH_ONLY.search(part) for part in parts)
    sizes = {bar for part in parts for bar in _size_range(part, system, inch=inch)}
    return tuple(sorted(sizes, key=lambda bar: (bar.db, bar.name)))


def _group(text: str, system: System) -> tuple[int, Bar]:
    counted = _COUNT.fullmatch(text.strip())
    if counted:
        count, rest = int(counted[1] or counted[2]), counted[3]
        word = _COUNT_WORD.match(rest)
        bar = _size(rest, system) or (_size(rest[word.end() :], system) if word else None)
        if bar:
            if count == 0:
                raise ReadError("A count of bars is at least 1.")
            return count, bar
    raise ReadError(f"“{text.strip()}” is not a count and a size. Write it as in 3-#8 or 3-Ø25.")


def read_bars(raw: object, system: System) -> Bars:
    bars = Bars(
        tuple(
            Layer(tuple(_group(group, system) for group in layer.split("+")))
            for layer in _text(raw).split("/")
        )
    )
    if bars.count > MOST_BARS or len(bars.layers) > MOST_LAYERS:
        raise ReadError(f"At most {MOST_BARS} bars in {MOST_LAYERS} layers are allowed.")
    return bars


def read_spaced_bars(raw: object, system: System) -> SpacedBars:
    spaced = _SPACED.fullmatch(_text(raw))
    if not spaced:
        raise ReadError("Write a size at a spacing, as in #4 @ 12 in or Ø12 @ 200 mm.")
    bars = SpacedBars(read_bar(spaced[1], system), read_length(spaced[2], system), system)
    if bars.spacing <= bars.bar.db:
        raise ReadError(f"{bars} would overlap. Check the spacing and its unit.")
    if bars.spacing > read_length("8 ft", system):
        raise ReadError(f"{bars} is too far apart to be meant. Check the spacing's unit.")
    return bars


def with_unit(raw: object, unit: str) -> object:
    """Give a column's unit to a bare size or a bare spacing."""
    if is_bare_number(raw):
        return f"#{raw}" if unit == "#" else f"{raw} {unit}"
    size, _, spacing = str(raw).partition("@")
    bare = re.sub(rf"(?i){_CENTRES}$", "", spacing.strip())
    return f"{size}@ {bare} {unit}" if is_bare_number(bare) and unit != "#" else raw


def pin_bars(raw: str, read: Bar | Bars | SpacedBars) -> str:
    """Text that names the same bars under either system: as typed, where it already does."""
    spaced = _SPACED.fullmatch(tidy(raw))
    plain = str(read)
    if (
        "No." in plain
        or re.search(r"no\.? ?\d", tidy(raw))
        or (spaced and is_bare_number(spaced[2]))
    ):
        return _marked(plain)
    return raw


def pin_sizes(raw: object, read: tuple[Bar, ...]) -> str:
    """As `pin_bars`. A list becomes text."""
    plain = ", ".join(map(str, read))
    if isinstance(raw, str) and "No." not in plain and "no" not in tidy(raw):
        return raw
    return _marked(plain)


def _marked(plain: str) -> str:
    return re.sub(r"(No\. \d+)", rf"\1 {SOFT_METRIC_MARK}", plain)
