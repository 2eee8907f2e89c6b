"""Cells that give a whole size: 12x24, 8'-0" sq., Ø20 in."""

import re

from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.numerals import tidy
from designs.engine.inputs.quantities import is_bare_number, split_quantity

_TIMES = re.compile(r" ?(?:[x×*]|\bby\b) ?")
_ROUND = re.compile(r"(?:[øφϕ⌀∅]|dia\.?) ?(.+)|(.+?) ?(?:[øφϕ⌀∅]|dia(?:meter)?\.?|round)")
_SQUARE = re.compile(r"(.+?) ?(?:square|sq\.?)(?= ?[x×*]|$)")
_FLANGED = re.compile(r"(.+[x×].+) ([tl])(?:-beam)?")
_LETTERED = re.compile(r"(.*?[\d'\"nmt]) ?\(?(w|b|wide|d|h|t|deep|thick|thk|l|long)\)?\.?")
_LETTERS = {"w": 0, "b": 0, "wide": 0, "l": 1, "long": 1}  # any other is the depth


def side_named(word: str, sides: tuple[str, ...]) -> str:
    """Which of b and h, or of B, L and h, a letter or word names."""
    word = {"width": "w", "bw": "w", "length": "l"}.get(word, word)
    if word in ("d", "h", "t", "deep", "depth", "height", "thick", "thk", "thickness"):
        return sides[-1]
    return sides[_LETTERS[word]] if word in _LETTERS else ""


def read_size(
    text: str, units: tuple[str, ...], order: tuple[str, ...], sides: tuple[str, ...]
) -> dict[str, str]:
    """`order` is that of the header, and `sides` are the kind's. Raises ReadError."""
    text = _SQUARE.sub(r"\1 x \1", tidy(text))
    parts = _TIMES.split(text)
    if not 2 <= len(parts) <= len(sides):
        raise ReadError(
            f"“{text}” is not {' × '.join(order)}. Write both sides, as in 12x24, or 18 sq."
        )
    names = [*order, *(side for side in sides if side not in order)][: len(parts)]
    if any(lettered := [_LETTERED.fullmatch(part) for part in parts]):
        parts = [found[1] if found else part for found, part in zip(lettered, parts, strict=True)]
        names = [
            side_named(found[2], sides) if found else name
            for found, name in zip(lettered, names, strict=True)
        ]
        if len(set(names)) < len(names):
            raise ReadError(f"“{text}” names one side twice. Write it as in 12W x 24D.")
    return dict(zip(names, _with_units(parts, units), strict=True))


def _with_units(parts: list[str], units: tuple[str, ...]) -> list[str]:
    """A unit at the end serves the bare numbers before it, unless it is only the thickness's."""
    parts = list(parts)
    for index in reversed(range(len(parts) - 1)):
        if is_bare_number(parts[index]):
            (number, _), (after, unit) = map(split_quantity, parts[index : index + 2])
            if unit and "'" not in parts[index + 1][:-1] and (index == 0 or number >= after):
                parts[index] += f" {unit}"
    if len(units) not in (0, 1, len(parts)):
        raise ReadError(f"The header has {len(units)} units, for {len(parts)} sides.")
    in_feet = len(parts) == 3 and units == ("ft",) and is_bare_number(parts[2])
    if in_feet and split_quantity(parts[2])[0] >= 6:
        raise ReadError(f"The thickness of {parts[2]} could be in feet or inches. Give its unit.")
    each = units * len(parts) if len(units) == 1 else units or ("",) * len(parts)
    return [
        f"{part} {unit}".strip() if is_bare_number(part) else part
        for part, unit in zip(parts, each, strict=True)
    ]


def _diameter(text: str, units: tuple[str, ...]) -> str:
    found = _ROUND.fullmatch(tidy(text))
    return _with_units([found[1] or found[2]], units[:1])[0] if found else ""


def read_section(text: str, units: tuple[str, ...], order: tuple[str, ...]) -> dict[str, str]:
    """A beam's or a column's, with its shape and any void. Raises ReadError."""
    text, _, void = tidy(text).partition(", void ")
    inputs = {}
    if flanged := _FLANGED.fullmatch(text):
        text, inputs["shape"] = flanged[1], flanged[2].upper()
    if diameter := _diameter(text, units):
        inputs |= {"shape": "circular", "diameter": diameter}
    else:
        inputs |= read_size(text, units, order, ("b", "h"))
    if void:
        hole = read_section(void, units, order)
        inputs |= {f"void_{name}": each for name, each in hole.items() if name != "shape"}
    return inputs


def read_column_size(text: str, units: tuple[str, ...]) -> dict[str, str]:
    """Of the column on a footing. Raises ReadError."""
    if diameter := _diameter(text, units):
        return {"column_diameter": diameter}
    sides = ("column_b", "column_h")
    return read_size(text, units, sides, sides)
