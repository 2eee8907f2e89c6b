"""Axes with round ticks, for envelopes and interaction diagrams."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from designs.engine.drawing.paper import Drawing, Style
from designs.engine.drawing.text import text_width
from designs.engine.drawing.view import View


@dataclass(frozen=True)
class Axis:
    """An axis that takes in zero and all its `values`."""

    title: str
    values: Iterable[float]
    exact: bool = False  # end at the values, as a beam's length does, and not at round numbers
    flipped: bool = False  # positive down, or to the left


def _round_step(span: float, most: int) -> float:
    """The least step of 1, 2 or 5 times a power of ten that makes at most `most` intervals."""
    power = 10.0 ** math.floor(math.log10(span / most))
    return next(m * power for m in (1, 2, 5, 10, 20) if m * power * most >= span)


def _scale(axis: Axis, most: int) -> tuple[float, float, list[float]]:
    """The values at the axis's two ends, and its ticks."""
    values = [0.0, *axis.values]
    low, high = min(values), max(values)
    if high - low < 1e-9:
        low, high = 0.0, 1.0
    step = _round_step(high - low, max(most, 2))
    if not axis.exact:
        low, high = math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    ticks = [i * step for i in range(first, last + 1)]
    return (high, low, ticks) if axis.flipped else (low, high, ticks)


def _tick_text(value: float) -> str:
    return f"{value:.8g}".replace("-", "\N{MINUS SIGN}")


class Chart(Drawing):
    """A drawing that starts with a grid, whose top left corner is the origin.

    chart = Chart(Axis("$M$ (kip·ft)", moments), Axis("$P$ (kip)", forces), 240, 200)
    chart.line("capacity", chart.view.points(zip(moments, forces)))
    """

    def __init__(self, x: Axis, y: Axis, width: float, height: float) -> None:
        super().__init__()
        left, right, x_ticks = _scale(x, int(width / 36))
        bottom, top, y_ticks = _scale(y, int(height / 18))
        x_scale, y_scale = width / (right - left), height / (top - bottom)
        self.view = View(x_scale, y_scale, (-left * x_scale, top * y_scale))
        for tick in x_ticks:
            at = self.view(tick, 0)[0]
            self.line("grid", [(at, 0), (at, height)])
            self.label((at, height + 1), _tick_text(tick), "below", style="note")
        for tick in y_ticks:
            at = self.view(0, tick)[1]
            self.line("grid", [(0, at), (width, at)])
            self.label((-1, at), _tick_text(tick), "left", style="note")
        x0, y0 = self.view(0, 0)
        self.line("outline", [(x0, 0), (x0, height)])
        self.line("outline", [(0, y0), (width, y0)])
        self.label((self.bounds()[0], height / 2), y.title, "left", upright=True)
        self.label((width / 2, height + 11), x.title, "below")

    def legend(self, entries: Sequence[tuple[Style, str]]) -> None:
        """A key in one line above the chart. "solid" and "void" show as points."""
        x, y = 0.0, self.bounds()[1] - 6
        for style, text in entries:
            if style in ("solid", "void"):
                self.circle(style, (x + 12, y), 2)
            else:
                self.line(style, [(x, y), (x + 16, y)])
            self.label((x + 17, y), text, "right", style="note")
            x += text_width(text, "note") + 28
