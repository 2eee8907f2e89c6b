"""Loads on a beam, and what they do to a simply supported span."""

from collections.abc import Iterable
from dataclasses import dataclass

from designs.engine.mechanics.piecewise import Piecewise, Polynomial, evaluate, plus


@dataclass(frozen=True, slots=True)
class Load:
    case: str
    span: int  # from 0
    start: float  # from that span's left end
    value: float

    def terms(self, offset: float) -> list[tuple[float, Polynomial]]:
        """Places, with what the load adds to the moment at every x beyond each."""
        raise NotImplementedError


@dataclass(frozen=True, slots=True)
class Force(Load):
    """Downward."""

    def terms(self, offset: float) -> list[tuple[float, Polynomial]]:
        at = offset + self.start
        return [(at, (self.value * at, -self.value))]


@dataclass(frozen=True, slots=True)
class Couple(Load):
    """Clockwise."""

    def terms(self, offset: float) -> list[tuple[float, Polynomial]]:
        return [(offset + self.start, (self.value,))]


@dataclass(frozen=True, slots=True)
class Spread(Load):
    """Downward, varying in a straight line."""

    end: float
    end_value: float

    def is_uniform_over(self, length: float) -> bool:
        return self.value == self.end_value and self.end - self.start >= length * (1 - 1e-9)

    def terms(self, offset: float) -> list[tuple[float, Polynomial]]:
        start, end = offset + self.start, offset + self.end
        slope = (self.end_value - self.value) / (end - start)
        return [
            (start, _ramp(start, self.value, slope)),
            (end, _ramp(end, -self.end_value, -slope)),
        ]


def _ramp(a: float, w: float, slope: float) -> Polynomial:
    """−w(x − a)²/2 − slope(x − a)³/6: the moment of a load that starts at a and never ends."""
    square = (-w * a * a / 2, w * a, -w / 2)
    return plus(square, (a**3 / 6, -a * a / 2, a / 2, -1 / 6), slope) if slope else square


@dataclass(frozen=True, slots=True)
class SimpleSpan:
    moment: Piecewise  # sagging
    left: float  # upward reactions
    right: float


def simple_span(length: float, terms: Iterable[tuple[float, Polynomial]]) -> SimpleSpan:
    breaks = [0.0]
    pieces: list[Polynomial] = []
    moment: Polynomial = ()
    for at, term in sorted(terms, key=lambda term: term[0]):
        # The same place, typed in other units, must not open a gap.
        if at - breaks[-1] > 1e-9 * length:
            breaks.append(at)
            pieces.append(moment)
        moment = plus(moment, term)
    if length - breaks[-1] > 1e-9 * length:
        breaks.append(length)
        pieces.append(moment)
    breaks[-1] = length
    left = -evaluate(moment, length) / length
    load = -Piecewise((0.0, length), [moment]).derivative()(length)
    diagram = Piecewise(breaks, [plus(piece, (0.0, left)) for piece in pieces])
    return SimpleSpan(diagram, left, load - left)
