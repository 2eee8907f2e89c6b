"""Several quantities in one text: "26, 26, 26", "20 + 24 + 20 ft" or "3 @ 26 ft"."""

import re
from itertools import pairwise

from designs.engine.aci.edition import Edition
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.quantities import is_bare_number, read_quantity, split_quantity
from designs.engine.inputs.quantity_fields import Quantity

# Brackets and a leading "=" are left whole: they would be arithmetic within one item.
_PLUS = re.compile(r"(?<=.)(?<!\de)\+(?![^(]*\))", re.IGNORECASE)
_LOOSE_COMMA = re.compile(r"(?<=[^\d]),|(?<=\d),(?!\d)")
_REPEAT = re.compile(r"(\d{1,6}) ?(?:spans?|bays?)? ?(?:@|at ) ?(.+)", re.IGNORECASE)
_PAIR = re.compile(r"([1-9]\d*)([,/])([1-9]\d*) ?([^\d]*)")
_METRIC = re.compile(r"[cm]?m|(?:centi|milli)?met(?:er|re)s?", re.IGNORECASE)
_FEET_FIRST = re.compile(r"\d ?(?:['’′]|f).*\d", re.IGNORECASE)


def split_quantities(
    pieces: list[str], field: Quantity, code: Edition, unit: str, most: int
) -> list[str]:
    """The items of a text that was cut at | and ; into these pieces. Raises ReadError.

    `unit` is that of a bare number, if not the field's own.
    """
    reader = _Reader(field, code, unit or field.unit(code))
    items: list[str] = []
    for piece in pieces:
        terms = [piece] if piece.startswith("=") else _PLUS.split(piece)
        if len(terms) + len(items) > most or piece.count(",") > 2 * most:
            raise ReadError(f"At most {most} are allowed.")
        parts = [part.strip() for term in terms for part in _at_commas(term.strip())]
        # Beside another kind of separator, a comma between digits is not one.
        if len(pieces) == len(terms) == 1:
            for part in parts:
                reader.refuse_pair(_repeated(part, 1)[0])
        run = [item for part in parts for item in _repeated(part, most)]
        if len(items) + len(run) > most:
            raise ReadError(f"At most {most} are allowed.")
        reader.refuse_sum(run)
        items += reader.share_unit(run)
    return reader.share_unit(items, piped=True)


def _at_commas(text: str) -> list[str]:
    parts = _LOOSE_COMMA.split(text)
    if len(parts) > 1 or _unit_of(_repeated(text, 1)[0]) is not None:
        return parts
    # No number has these commas, as in 26,26,26. With a 0 after one, it is a mistyped number.
    return [text] if ",0" in text else text.split(",")


def _repeated(text: str, most: int) -> list[str]:
    repeat = _REPEAT.fullmatch(" ".join(text.split()))
    if not (repeat and int(repeat[1])):
        return [text]
    return [repeat[2]] * min(int(repeat[1]), most + 1)


def _unit_of(item: str) -> str | None:
    """Empty for a bare number, and None for what is no quantity."""
    try:
        unit = split_quantity(item)[1]
    except ReadError:
        return None
    if unit == "in" and _FEET_FIRST.search(item):
        return "ft"
    return None if "," in unit else unit


class _Reader:
    def __init__(self, field: Quantity, code: Edition, unit: str) -> None:
        self.field, self.code, self.unit = field, code, unit

    def _fits(self, item: str) -> bool:
        try:
            self.field.read(self.field.pin(item, self.code, self.unit), self.code)
        except ReadError:
            return False
        return True

    def _size(self, item: str) -> float:
        """Of its unit. It is 0 for an item that cannot be read, which is refused later."""
        if (unit := _unit_of(item)) is None:
            return 0
        try:
            return read_quantity(f"1 {unit or self.unit}", self.field.measure, self.code.system)
        except ReadError:
            return 0

    def refuse_pair(self, item: str) -> None:
        """26,5 and 20/24 are each one number, or two."""
        if not (pair := _PAIR.fullmatch(item)):
            return
        first, mark, second, unit = pair.groups()
        if mark == "," and _METRIC.fullmatch(unit or self.unit) and first != second:
            return  # a decimal comma, as is usual with meters
        if all(map(self._fits, (item, f"{first} {unit}", f"{second} {unit}"))):
            one = f"{split_quantity(item)[0]:g} {unit or self.unit}"
            raise ReadError(
                f"“{item}” could be one value or two. "
                f"Write {one} for one, or {first} + {second} {unit or self.unit} for two."
            )

    def refuse_sum(self, items: list[str]) -> None:
        """20 ft + 6 in is one length to most readers."""
        for first, second in pairwise(items):
            both = _unit_of(first) and _unit_of(second)
            if both and self._size(first) > 9 * self._size(second) > 0:
                raise ReadError(
                    f"“{first}” and “{second}” could be one value or two. "
                    "Write them in one unit, or put | between two."
                )

    def share_unit(self, items: list[str], *, piped: bool = False) -> list[str]:
        """A unit at the end serves all. With | between, a bare number may be in the field's."""
        bare = [item for item in items if is_bare_number(item)]
        if len(bare) in (0, len(items)) or {*map(self._size, items)} <= {0, self._size("1")}:
            return items
        if bare == items[:-1] and not (piped and all(map(self._fits, bare))):
            return [*(f"{item} {_unit_of(items[-1])}" for item in bare), items[-1]]
        if piped and bare != items[:-1]:
            return items
        raise ReadError(f"The unit of “{bare[0]}” is in doubt. Give each value its unit.")
