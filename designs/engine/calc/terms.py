"""Terms: numbers that remember the formula that made them.

Arithmetic on terms gives the value at once and keeps the operands, so the formula, the
substitution and the result on a sheet all come from one expression.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable
from functools import lru_cache, reduce

from designs.engine.calc.measures import NUMBER, Dimension, Unit, unit_label
from designs.engine.calc.numbers import DIGITS, at_most, number_text, whole_above, whole_below

OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "per": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "min": min,
    "max": max,
    "floor": whole_below,
    "ceil": whole_above,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "atan": math.atan,
    "root": math.sqrt,
    "pi": lambda: math.pi,
}


class DimensionError(TypeError):
    """A formula mixes kinds of quantity: a fault in the engine, never in the input."""


class Term:
    """A value in base units. Compare terms by `.value`, with the functions of `numbers`."""

    __slots__ = ("dimension", "operands", "operation", "value")

    value: float
    dimension: Dimension
    operation: str
    operands: tuple[Term, ...]

    # A design does this arithmetic thousands of times, so it makes as few calls as it can.

    def __add__(self, other: Term | float) -> Term:
        right = other if isinstance(other, Term) else _literal(other)
        if right.dimension != self.dimension:
            raise _mismatch(self, right)
        return _term(self.value + right.value, self.dimension, "+", (self, right))

    def __sub__(self, other: Term | float) -> Term:
        right = other if isinstance(other, Term) else _literal(other)
        if right.dimension != self.dimension:
            raise _mismatch(self, right)
        return _term(self.value - right.value, self.dimension, "-", (self, right))

    def __mul__(self, other: Term | float) -> Term:
        right = other if isinstance(other, Term) else _literal(other)
        return _term(self.value * right.value, self.dimension + right.dimension, "*", (self, right))

    def __truediv__(self, other: Term | float) -> Term:
        right = other if isinstance(other, Term) else _literal(other)
        return _term(self.value / right.value, self.dimension - right.dimension, "/", (self, right))

    def __pow__(self, power: float) -> Term:
        value = math.pow(self.value, power)
        return _term(value, self.dimension * power, "^", (self, _literal(power)))

    def __radd__(self, other: float) -> Term:
        return _literal(other) + self

    def __rsub__(self, other: float) -> Term:
        return _literal(other) - self

    def __rmul__(self, other: float) -> Term:
        left = _literal(other)
        return _term(left.value * self.value, self.dimension, "*", (left, self))

    def __rtruediv__(self, other: float) -> Term:
        return _literal(other) / self

    def __neg__(self) -> Term:
        return _term(-self.value, self.dimension, "neg", (self,))

    def __abs__(self) -> Term:
        return _term(abs(self.value), self.dimension, "abs", (self,))


def _term(value: float, dimension: Dimension, operation: str, operands: tuple[Term, ...]) -> Term:
    """In half the time that an `__init__` would take."""
    term = Term()
    term.value = value
    term.dimension = dimension
    term.operation = operation
    term.operands = operands
    return term


class Value(Term):
    """A term that prints as one number: a named quantity, or without a symbol a literal.

    In an f-string it gives prose, "$f'_c$ = 4000 psi"; its `text` is "4000 psi".
    """

    __slots__ = ("digits", "printed", "symbol", "unit")

    def __init__(self, symbol: str, value: float, unit: Unit, digits: int = DIGITS) -> None:
        self.value = value
        self.dimension = unit.dimension
        self.operation = "var" if symbol else "const"
        self.operands = ()
        self.symbol = symbol
        self.unit = unit
        self.digits = digits
        self.printed = ""

    def number(self, digits: int = 0) -> str:
        """The number printed: with the usual digits, or more if asked."""
        if digits > self.digits:
            return number_text(self.value / self.unit.size, digits)
        if not self.printed:
            self.printed = number_text(self.value / self.unit.size, self.digits)
        return self.printed

    @property
    def text(self) -> str:
        return f"{self.printed or self.number()} {unit_label(self.unit.text)}".rstrip()

    @property
    def typed(self) -> str:
        """As an input that reads back as this value."""
        return (
            f"{number_text(self.value / self.unit.size, 12)} {unit_label(self.unit.text)}".rstrip()
        )

    def __str__(self) -> str:
        return f"${self.symbol}$ = {self.text}" if self.symbol else self.text

    def named(self, symbol: str) -> Value:
        """The same number under another symbol, with no line of its own."""
        return Value(symbol, self.value, self.unit, self.digits)


def as_term(operand: Term | float) -> Term:
    return operand if isinstance(operand, Term) else _literal(operand)


@lru_cache(maxsize=512, typed=True)
def _literal(number: float) -> Value:
    return Value("", number + 0, NUMBER.us, 6)  # no negative zero, which a cache takes for zero


def shared_dimension(first: Term, other: Term) -> Dimension:
    if other.dimension != first.dimension:
        raise _mismatch(first, other)
    return first.dimension


def _mismatch(first: Term, other: Term) -> DimensionError:
    return DimensionError(f"{first.dimension} and {other.dimension} do not match")


PI = _term(math.pi, 0, "pi", ())


def _apply(name: str, dimension: Dimension, operand: Term) -> Term:
    return _term(OPERATIONS[name](operand.value), dimension, name, (operand,))


def _of_number(name: str) -> Callable[[Term], Term]:
    return lambda term: _apply(name, shared_dimension(PI, term), term)


floor, ceil, sin, cos, tan, atan = map(_of_number, ("floor", "ceil", "sin", "cos", "tan", "atan"))


def sqrt(term: Term) -> Term:
    return _apply("sqrt", term.dimension / 2, term)


def cbrt(term: Term) -> Term:
    return _apply("cbrt", term.dimension / 3, term)


def root_stress(stress: Value) -> Term:
    """The code's empirical √f'c: the root of the number in psi or MPa, itself a stress."""
    return _apply("root", stress.dimension, stress)


def per(numerator: Term | float, denominator: Term | float) -> Term:
    """A division set on one line, as in d/2 or 4/3; `/` sets a built-up fraction."""
    top = numerator if isinstance(numerator, Term) else _literal(numerator)
    bottom = denominator if isinstance(denominator, Term) else _literal(denominator)
    return _term(top.value / bottom.value, top.dimension - bottom.dimension, "per", (top, bottom))


def _extreme(name: str, operands: tuple[Term | float, ...]) -> Term:
    first = as_term(operands[0])
    if len(operands) == 1:
        return first
    terms, value = [first], first.value
    for operand in operands[1:]:
        term = operand if isinstance(operand, Term) else _literal(operand)
        if term.dimension != first.dimension:
            raise _mismatch(first, term)
        if term.value < value if name == "min" else term.value > value:
            value = term.value
        terms.append(term)
    return _term(value, first.dimension, name, tuple(terms))


def least(*operands: Term | float) -> Term:
    return _extreme("min", operands)


def greatest(*operands: Term | float) -> Term:
    return _extreme("max", operands)


def total(terms: Iterable[Term]) -> Term:
    """The sum of one or more terms."""
    return reduce(operator.add, terms)


def scaled(factor: Term | float, term: Term) -> Term:
    """The product, leaving out a factor of exactly 1."""
    return term if as_term(factor).value == 1 else factor * term


def compare(left: Value, right: Value, *, strict: bool = False) -> str:
    """Prose for the reason of a branch: "a ≤ b" or "a > b", or if strict "a < b" or "a ≥ b"."""
    if strict:
        sign = "≥" if at_most(right.value, left.value) else "<"
    else:
        sign = "≤" if at_most(left.value, right.value) else ">"
    return f"{left} {sign} {right}"
