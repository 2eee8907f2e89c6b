"""A checker with a calculator: works every printed line again, sharing no code with the engine."""

import math
import re
from functools import cache

import pint


@cache
def registry():
    return pint.UnitRegistry()


@cache
def _in_base_units(unit):
    one = registry().Quantity(1.0, unit).to_base_units()
    powers = one.dimensionality
    return one.magnitude, (powers["[mass]"], powers["[length]"], powers["[time]"])


class Amount:
    """A number with a dimension; far quicker than a pint quantity over thousands of lines."""

    def __init__(self, number, powers=(0, 0, 0)):
        self.number, self.powers = number, powers

    @classmethod
    def of(cls, number, unit=""):
        size, powers = _in_base_units(unit)
        return cls(number * size, powers)

    def like(self, other):
        assert all(abs(a - b) < 1e-9 for a, b in zip(self.powers, other.powers, strict=True))
        return other.number

    def __add__(self, other):
        return Amount(self.number + self.like(other), self.powers)

    def __neg__(self):
        return Amount(-self.number, self.powers)

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        powers = tuple(a + b for a, b in zip(self.powers, other.powers, strict=True))
        return Amount(self.number * other.number, powers)

    def __truediv__(self, other):
        return self * other ** Amount(-1)

    def __pow__(self, other):
        power = Amount(0).like(other)
        return Amount(math.pow(self.number, power), tuple(p * power for p in self.powers))

    def __lt__(self, other):
        return self.number < self.like(other)


def _plain(function):
    return lambda amount: Amount(function(Amount(0).like(amount)))


CALCULATOR = {
    "__builtins__": {},
    "q": Amount.of,
    "pi": Amount(math.pi),
    "min": min,
    "max": max,
    "abs": lambda x: Amount(abs(x.number), x.powers),
    "sqrt": lambda x: x ** Amount(1 / 2),
    "cbrt": lambda x: x ** Amount(1 / 3),
    "floor": _plain(lambda x: math.floor(x + 1e-9)),
    "ceil": _plain(lambda x: math.ceil(x - 1e-9)),
    **{name: _plain(getattr(math, name)) for name in ("sin", "cos", "tan", "atan")},
}
NUMBER = re.compile(r"\[(\S+) ([^\]]+)\]|(\d[\d.]*(?:e[-+]?\d+)?)")


def rework(substituted, unit):
    """The value of a printed line, in this unit."""
    source = NUMBER.sub(lambda m: f"q({m[3]})" if m[3] else f"q({m[1]}, '{m[2]}')", substituted)
    one = Amount.of(1.0, unit)
    return one.like(eval(source, CALCULATOR)) / one.number


def assert_lines_rework(output):
    for step in output["steps"]:
        if step["substituted"]:
            again = rework(step["substituted"], step["unit"])
            assert math.isclose(again, step["value"], rel_tol=0.005, abs_tol=1e-6), step
