"""Diagrams along a span as polynomials laid end to end, so that peaks and crossings are exact."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest
from operator import itemgetter

from designs.engine.mechanics.roots import find_root

Polynomial = Sequence[float]  # coefficients of 1, x, x² ...
Stretch = tuple[float, float]

SLIVER = 1e-10  # of the length: a piece this short is floating-point noise


def evaluate(polynomial: Polynomial, x: float) -> float:
    value = 0.0
    for coefficient in reversed(polynomial):
        value = value * x + coefficient
    return value


def plus(first: Polynomial, second: Polynomial, factor: float = 1.0) -> Polynomial:
    return [a + factor * b for a, b in zip_longest(first, second, fillvalue=0.0)]


def _derivative(polynomial: Polynomial) -> Polynomial:
    return [power * polynomial[power] for power in range(1, len(polynomial))]


def _roots(polynomial: Polynomial, start: float, end: float) -> list[float]:
    """Where the sign changes between two points, in order."""
    if len(polynomial) < 2:
        return []
    if len(polynomial) > 3 and polynomial[-1] == 0:
        return _roots(polynomial[:-1], start, end)
    if len(polynomial) > 3:
        turns = [start, *_roots(_derivative(polynomial), start, end), end]
        found = [
            find_root(lambda x: evaluate(polynomial, x), low, high)
            for low, high in pairwise(turns)
            if evaluate(polynomial, low) * evaluate(polynomial, high) < 0
        ]
    else:
        c, b, a = (*polynomial, 0.0, 0.0, 0.0)[:3]
        discriminant = b * b - 4 * a * c
        if discriminant <= 0:
            return []
        # This form keeps its digits where a is next to nothing.
        q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
        found = sorted((c / q, q / a)) if a else [c / q]
    margin = SLIVER * end
    return [x for x in found if start + margin < x < end - margin]


def _sign(polynomial: Polynomial, low: float, high: float) -> float:
    """Between two roots. It takes two points, as a curve may touch zero without crossing."""
    step = (high - low) / 3
    return evaluate(polynomial, low + step) + evaluate(polynomial, high - step)


class Piecewise:
    """A function from x = 0, which may jump where its pieces meet."""

    __slots__ = ("breaks", "pieces")

    def __init__(self, breaks: Sequence[float], pieces: Sequence[Polynomial]) -> None:
        self.breaks = breaks  # one more than the pieces
        self.pieces = pieces

    @classmethod
    def line(cls, length: float, first: float = 0.0, last: float = 0.0) -> Piecewise:
        return cls((0.0, length), [(first, (last - first) / length)])

    @classmethod
    def through(cls, points: Sequence[tuple[float, float]]) -> Piecewise:
        """Straight lines between points in order of x."""
        breaks, pieces = [points[0][0]], []
        for (x0, y0), (x1, y1) in pairwise(points):
            if x1 > x0:
                slope = (y1 - y0) / (x1 - x0)
                breaks.append(x1)
                pieces.append((y0 - slope * x0, slope))
        return cls(breaks, pieces)

    @property
    def length(self) -> float:
        return self.breaks[-1]

    def __call__(self, x: float) -> float:
        """At a jump, the value on its right."""
        index = bisect_right(self.breaks, x, 1, len(self.pieces)) - 1
        return evaluate(self.pieces[index], x)

    def __iter__(self) -> Iterator[tuple[float, float, Polynomial]]:
        return zip(self.breaks, self.breaks[1:], self.pieces, strict=False)

    def scaled(self, factor: float) -> Piecewise:
        return Piecewise(self.breaks, [[factor * c for c in piece] for piece in self.pieces])

    def plus(self, other: Piecewise, factor: float = 1.0) -> Piecewise:
        breaks, pieces = [0.0], []
        for _, end, mine, theirs in self._beside(other):
            breaks.append(end)
            pieces.append(plus(mine, theirs, factor))
        return Piecewise(breaks, pieces)

    def greater(self, other: Piecewise) -> Piecewise:
        """The greater of the two at every point."""
        breaks = [0.0]
        pieces: list[Polynomial] = []
        for start, end, mine, theirs in self._beside(other):
            lead = plus(mine, theirs, -1.0)
            for low, high in pairwise((start, *_roots(lead, start, end), end)):
                piece = theirs if _sign(lead, low, high) < 0 else mine
                if pieces and pieces[-1] is piece:
                    breaks[-1] = high
                else:
                    breaks.append(high)
                    pieces.append(piece)
        return Piecewise(breaks, pieces)

    def lesser(self, other: Piecewise) -> Piecewise:
        return self.scaled(-1.0).greater(other.scaled(-1.0)).scaled(-1.0)

    def positive(self) -> Piecewise:
        return self.greater(Piecewise((0.0, self.length), [()]))

    def _beside(self, other: Piecewise) -> Iterator[tuple[float, float, Polynomial, Polynomial]]:
        i, j, start = 0, 0, 0.0
        length, mine, theirs = self.length, self.pieces, other.pieces
        sliver = SLIVER * length
        while i < len(mine) and j < len(theirs):
            my_end, their_end = self.breaks[i + 1], other.breaks[j + 1]
            end = min(my_end, their_end)
            if end - start > sliver:
                last = length - end <= sliver
                yield start, length if last else end, mine[i], theirs[j]
                if last:
                    return
                start = end
            i += my_end == end
            j += their_end == end

    def held(self, start: float, end: float) -> Piecewise:
        """The same between two points, and level beyond them."""
        sliver = SLIVER * self.length
        kept = [
            (low, high, p) for low, high, p in self if high > start + sliver and low < end - sliver
        ]
        breaks = [start, *(high for _, high, _ in kept[:-1]), end]
        pieces = [piece for _, _, piece in kept]
        before, after = (evaluate(pieces[0], start),), (evaluate(pieces[-1], end),)
        if start > 0:
            breaks, pieces = [0.0, *breaks], [before, *pieces]
        if end < self.length:
            breaks, pieces = [*breaks, self.length], [*pieces, after]
        return Piecewise(breaks, pieces)

    def derivative(self) -> Piecewise:
        return Piecewise(self.breaks, [_derivative(piece) for piece in self.pieces])

    def integral(self) -> Piecewise:
        """From x = 0."""
        pieces, so_far = [], 0.0
        for start, end, piece in self:
            raised = [0.0, *(c / power for power, c in enumerate(piece, start=1))]
            raised[0] = so_far - evaluate(raised, start)
            so_far = evaluate(raised, end)
            pieces.append(raised)
        return Piecewise(self.breaks, pieces)

    def turns(self, start: float = 0.0, end: float = math.inf) -> list[tuple[float, float]]:
        """Points (x, value) in order, between each two of which it only rises or only falls.

        At a jump there is one a hair to each side, so that calling with its x gives its value.
        """
        points, sliver = [], SLIVER * self.length
        for first, last, piece in self:
            if last <= start or end <= first:
                continue
            low, high = max(first, start), min(last, end)
            if high <= low:
                continue
            hair = min(sliver, high - low) / 4
            points.append((low + hair, evaluate(piece, low)))
            if len(piece) > 2:
                points += [(x, evaluate(piece, x)) for x in _roots(_derivative(piece), low, high)]
            points.append((high - hair, evaluate(piece, high)))
        return points or [(start, self(start))]

    def peak(self, start: float = 0.0, end: float = math.inf) -> tuple[float, float]:
        """The place and amount of the greatest value."""
        return max(self.turns(start, end), key=itemgetter(1))

    def above(self, level: float) -> list[Stretch]:
        """Where the value exceeds `level`."""
        stretches: list[Stretch] = []
        for start, end, piece in self:
            excess = plus(piece, (-level,))
            for low, high in pairwise((start, *_roots(excess, start, end), end)):
                if _sign(excess, low, high) > 0:
                    joined = stretches and stretches[-1][1] == low
                    stretches.append((stretches.pop()[0] if joined else low, high))
        return stretches

    def trace(self, step: float) -> list[tuple[float, float]]:
        """Points to draw it by, no more than `step` apart where it curves."""
        points = []
        for start, end, piece in self:
            count = math.ceil((end - start) / step) if any(piece[2:]) else 1
            xs = (start + (end - start) * i / count for i in range(count + 1))
            points += [(x, evaluate(piece, x)) for x in xs]
        return points
