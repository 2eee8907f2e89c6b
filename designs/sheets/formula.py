"""A formula's tree as typeset HTML, in symbols or with its numbers.

A fraction inside a fraction or an exponent is set on one line, so a formula is one or two lines
tall and its brackets come in a few sizes. A line may break only before an operator or after a
comma; all other spaces are unbreakable.
"""

from collections.abc import Sequence
from functools import lru_cache
from html import escape
from typing import NamedTuple

from designs.engine.calc.stored import Tree
from designs.sheets.fonts import text_ems
from designs.sheets.markup import (
    SCRIPT_SIZE,
    THIN_SPACE,
    amount_text,
    symbol_ems,
    symbol_html,
)

# How tightly a piece holds together. A quotient is a division on one line; a quantity is a
# number with its unit; a fraction is stacked.
SUM, QUOTIENT, PRODUCT, QUANTITY, FRACTION, POWER, ATOM = range(7)
FLAT, TALL, TALLER = range(3)

# Ems of the narrowest column that a formula is given, less room for an operator.
WIDEST_UNBROKEN = 19.0
_STRANDED = 1.0  # an operand this short, as in "(1", never ends a line
_SHORT = 13.0  # a product or a bracket this short stays on one line

_SPACE = "\N{NO-BREAK SPACE}"
_BREAK = "\n"  # a space at which a line may end
_SPACE_EMS = 0.24
_OPERATOR_EMS = 0.72 + 2 * _SPACE_EMS
_BRACKETS = (
    ("(", ")", 0.72),
    ('<span class="tall">(</span>', '<span class="tall">)</span>', 0.95),
    ('<span class="taller">(</span>', '<span class="taller">)</span>', 1.0),
)
_RADICAL = (
    '<svg viewBox="0 0 {}" preserveAspectRatio="none" role="img" aria-label="root of">'
    '<path d="{}"/></svg>'
)
_RADICALS = (
    _RADICAL.format("70 110", "M3 66l15-9 18 40L66 0h4v4L36 110h-3L12 65l-7 4z"),
    _RADICAL.format("90 250", "M3 158l17-18 25 84L85 0h5v4L45 250h-4L13 155l-7 6z"),
)
_FUNCTION_NAMES = {"atan": "arctan"}


class Piece(NamedTuple):
    html: str
    ems: float
    binding: int = ATOM
    height: int = FLAT
    starts: str = "symbol"  # or "number", "minus", "word"
    ends: str = "symbol"  # or "number", "unit"


def typeset(tree: Tree, *, numbers: bool) -> Piece:
    return _set(tree, numbers, stacked=True)


def _set(tree: Tree, numbers: bool, stacked: bool) -> Piece:
    node = tree[0]
    if node == "var":
        return _amount(tree[2], tree[3]) if numbers else _symbol(tree[1])
    if node == "const":
        return _amount(tree[1], tree[2])
    if node == "pi":
        return _symbol("pi")
    if node == "root":
        return _empirical_root(tree, numbers)
    if node == "/" and stacked:
        return _fraction(_set(tree[1], numbers, False), _set(tree[2], numbers, False))
    if node == "^":
        return _power(_set(tree[1], numbers, stacked), _set(tree[2], numbers, False))
    if node == "per":
        stacked = False
    if len(tree) == 3:
        return _apply(
            node, numbers, _set(tree[1], numbers, stacked), _set(tree[2], numbers, stacked)
        )
    return _apply(node, numbers, *[_set(branch, numbers, stacked) for branch in tree[1:]])


@lru_cache(maxsize=4096)  # a formula's symbols never change, and few of its numbers do
def _apply(node: str, numbers: bool, *operands: Piece) -> Piece:
    first = operands[0]
    match node:
        case "+":
            return _join(first, "+", _right(operands[1], SUM), SUM)
        case "-":
            return _join(first, "−", _right(operands[1], QUOTIENT), SUM)
        case "*":
            return _product(first, operands[1], numbers)
        case "/" | "per":
            return _quotient(first, operands[1])
        case "neg":
            html, ems, binding, height, _, ends = _right(first, QUOTIENT)
            return Piece("−" + html, ems + 0.72, min(binding, PRODUCT), height, "minus", ends)
        case "sqrt" | "cbrt":
            return _root(first, "³" if node == "cbrt" else "")
        case "abs" if first.height == FLAT:
            return Piece(f"|{first.html}|", first.ems + 0.54, starts="number")
    return _function(_FUNCTION_NAMES.get(node, node), operands)


@lru_cache(maxsize=2048)
def _symbol(symbol: str) -> Piece:
    binding = ATOM
    if any(sign in symbol for sign in (" + ", " - ")):
        binding = SUM
    elif "/" in symbol or " " in symbol:
        binding = QUOTIENT if "/" in symbol else PRODUCT
    starts = "number" if symbol[:1].isdigit() else "symbol"
    return Piece(symbol_html(symbol), symbol_ems(symbol), binding, FLAT, starts)


@lru_cache(maxsize=4096)
def _amount(number: str, unit: str) -> Piece:
    text = amount_text(number, unit)
    negative = number.startswith("-")
    binding = QUANTITY if unit or negative else ATOM
    if "e" in number:
        binding = PRODUCT
    starts, ends = "minus" if negative else "number", "unit" if unit else "number"
    return Piece(escape(text), text_ems(text), binding, FLAT, starts, ends)


def _bracketed(piece: Piece) -> Piece:
    left, right, ems = _BRACKETS[piece.height]
    html = piece.html
    if piece.ems < _SHORT:
        html = html.replace(_BREAK, _SPACE)
    return Piece(left + html + right, piece.ems + ems, ATOM, piece.height)


def _bound(piece: Piece, binding: int) -> Piece:
    return piece if piece.binding >= binding else _bracketed(piece)


def _right(piece: Piece, binding: int) -> Piece:
    """An operand after a sign, which a minus of its own must not touch."""
    return _bracketed(piece) if piece.starts == "minus" else _bound(piece, binding)


def _beside(left: Piece, between: str, ems: float, right: Piece, binding: int) -> Piece:
    return Piece(
        left.html + between + right.html,
        left.ems + ems + right.ems,
        binding,
        max(left.height, right.height),
        left.starts,
        right.ends,
    )


def _join(left: Piece, sign: str, right: Piece, binding: int) -> Piece:
    before = _BREAK if left.ems > _STRANDED else _SPACE
    return _beside(left, f"{before}{sign}{_SPACE}", _OPERATOR_EMS, right, binding)


def _product(left: Piece, right: Piece, numbers: bool) -> Piece:
    """Symbols stand side by side, as the code prints them; numbers take a cross."""
    left, right = _bound(left, PRODUCT), _right(right, PRODUCT)
    if numbers or left.ends == "unit" or right.starts == "number":
        if left.ems + right.ems > _SHORT:
            return _join(left, "×", right, PRODUCT)
        return _beside(left, f"{_SPACE}×{_SPACE}", _OPERATOR_EMS, right, PRODUCT)
    # A long product may break between its factors too.
    space = THIN_SPACE if left.ems + right.ems < WIDEST_UNBROKEN else _BREAK
    return _beside(left, space, 0.17, right, PRODUCT)


def _quotient(top: Piece, bottom: Piece) -> Piece:
    """In 3 kip/(2 ft) the brackets keep the division from reading as part of a unit."""
    top, bottom = _bound(top, PRODUCT), _right(bottom, POWER)
    if top.ems + bottom.ems > WIDEST_UNBROKEN / 2:
        return _join(top, "/", bottom, QUOTIENT)
    return _beside(top, "/", 0.5, bottom, QUOTIENT)


@lru_cache(maxsize=1024)
def _fraction(top: Piece, bottom: Piece) -> Piece:
    """A long numerator wraps over its bar; a long denominator would drag the bar off the line."""
    if bottom.ems > WIDEST_UNBROKEN:
        return _quotient(top, bottom)
    html = f'<span class="over"><span>{top.html}</span><span>{bottom.html}</span></span>'
    # Beside a number, a fraction of numbers would read as a mixed number.
    starts = "symbol" if top.starts == "symbol" else "number"
    return Piece(html, max(top.ems, bottom.ems) + 0.5, FRACTION, TALL, starts)


@lru_cache(maxsize=512)
def _power(base: Piece, exponent: Piece) -> Piece:
    html, ems, _, height, starts, _ = _bound(base, ATOM)
    html += f'<sup class="high">{exponent.html}</sup>' if height else f"<sup>{exponent.html}</sup>"
    return Piece(html, ems + SCRIPT_SIZE * exponent.ems, POWER, height, starts)


@lru_cache(maxsize=512)
def _root(radicand: Piece, index: str = "") -> Piece:
    if radicand.ems > WIDEST_UNBROKEN:
        return _function("∛" if index else "√", [radicand])._replace(binding=POWER)
    tall = radicand.height > FLAT
    style = "root high" if tall else "root"
    lead = f'<span class="index">{index}</span>' if index else ""
    html = f'{lead}<span class="{style}">{_RADICALS[tall]}<span>{radicand.html}</span></span>'
    return Piece(html, radicand.ems + (1.1 if tall else 0.9), POWER, TALLER if tall else FLAT)


def _empirical_root(tree: Tree, numbers: bool) -> Piece:
    """The root of a stress's bare number, which keeps the stress's unit."""
    _, symbol, number, unit = tree
    if not numbers and symbol:
        return _root(_symbol(symbol))
    root, label = _root(_amount(number, "")), amount_text("", unit)
    return Piece(root.html + escape(label), root.ems + text_ems(label), QUANTITY, ends="unit")


def _function(name: str, arguments: Sequence[Piece]) -> Piece:
    listed = Piece(
        f",{_BREAK}".join(argument.html for argument in arguments),
        sum(argument.ems + 0.5 for argument in arguments) - 0.5,
        height=max(argument.height for argument in arguments),
    )
    html, ems, _, height, _, _ = _bracketed(listed)
    return Piece(escape(name) + html, text_ems(name) + ems, ATOM, height, "word")
