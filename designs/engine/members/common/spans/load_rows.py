"""The rows of further loads, on a beam or across a slab."""

from dataclasses import dataclass

from designs.engine.aci.combinations import CASES
from designs.engine.calc import measures
from designs.engine.calc.measures import SPAN, Measure
from designs.engine.calc.numbers import at_most
from designs.engine.calc.terms import Value
from designs.engine.inputs.declared import Inputs
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.fields import Choice, Group
from designs.engine.inputs.list_fields import Rows
from designs.engine.inputs.quantity_fields import Count, Quantity
from designs.engine.mechanics.beam_loads import Couple, Force, Load, Spread

MOST_SPANS = 20
MOST_LOADS = 200
TYPES = {"uniform": "Uniform", "linear": "Linear", "point": "Point", "moment": "Moment"}


@dataclass(frozen=True, slots=True)
class LoadMeasures:
    spread: Measure
    force: Measure
    moment: Measure


ON_A_BEAM = LoadMeasures(measures.LINE_LOAD, measures.FORCE, measures.MOMENT)
ON_A_SLAB = LoadMeasures(measures.PRESSURE, measures.LINE_LOAD, measures.MOMENT_PER_WIDTH)


def _place(label: str) -> Quantity:
    return Quantity(label, SPAN, low="0", help="From the left end of its span.")


class LoadRow(Inputs):
    case = Choice("Case", {case: f"{case}: {name}" for case, name in CASES.items()})
    type = Choice("Type", TYPES, default="uniform")
    span = Count("Span", 1, MOST_SPANS).optional("1, if there is no other")
    value = Quantity("Value", measures.FORCE)

    def span_index(self, spans: tuple[Value, ...]) -> int:
        if self.span is None and len(spans) > 1:
            raise ReadError("span: Say which span it is on.")
        if self.span and self.span > len(spans):
            raise ReadError(f"span: There is no span {self.span}.")
        return (self.span or 1) - 1

    def load(self, spans: tuple[Value, ...], width: float) -> Load:
        """The load on a strip of this width. Raises ReadError where it is off its span."""
        raise NotImplementedError

    def amount(self) -> str:
        return self.value.text

    def extent(self) -> str:
        raise NotImplementedError


def _on_span(name: str, place: Value, span: Value) -> float:
    if not at_most(place.value, span.value):
        raise ReadError(f"{name}: {place.text} is beyond the end of its span, {span.text} long.")
    return min(place.value, span.value)


class _Concentrated(LoadRow):
    at = _place("At")

    def load(self, spans: tuple[Value, ...], width: float) -> Load:
        span = self.span_index(spans)
        at = _on_span("at", self.at, spans[span])
        shape = Force if self.type == "point" else Couple
        return shape(self.case, span, at, self.value.value * width)

    def extent(self) -> str:
        return f"at {self.at.text}"


class _Spread(LoadRow):
    start = _place("From").optional("the span's start")
    end = _place("To").optional("the span's end")

    def load(self, spans: tuple[Value, ...], width: float) -> Load:
        span = self.span_index(spans)
        start = _on_span("start", self.start, spans[span]) if self.start else 0.0
        end = _on_span("end", self.end, spans[span]) if self.end else spans[span].value
        if end - start < 1e-3 * spans[span].value:
            raise ReadError("end: It must lie beyond the start. A load with no length is a point.")
        last: Value = getattr(self, "end_value", self.value)
        return Spread(self.case, span, start, self.value.value * width, end, last.value * width)

    def extent(self) -> str:
        if not (self.start or self.end):
            return "whole span"
        return (
            f"{self.start.text if self.start else 0} to {self.end.text if self.end else 'the end'}"
        )


def load_rows(units: LoadMeasures, hint: str) -> Rows[LoadRow]:
    class Uniform(_Spread):
        value = Quantity("Value", units.spread, signed=True)

    class Linear(Uniform):
        end_value = Quantity("End value", units.spread, signed=True)

        def amount(self) -> str:
            return f"{self.value.number()} to {self.end_value.text}"

    class Point(_Concentrated):
        value = Quantity("Value", units.force, signed=True)

    class Moment(_Concentrated):
        value = Quantity("Value", units.moment, signed=True)

    return Rows(
        "Further loads",
        "Load",
        {"uniform": Uniform, "linear": Linear, "point": Point, "moment": Moment},
        MOST_LOADS,
        group=Group.LOADS,
        primary=True,
        help=f"Unfactored. Downward loads and clockwise moments are positive. {hint}".strip(),
    )
