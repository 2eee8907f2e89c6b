"""The inputs that describe spans, supports and loads."""

from typing import ClassVar, NoReturn

from designs.engine.aci import approximate
from designs.engine.aci.deflection import LIMITS
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import LENGTH, NUMBER, SPAN
from designs.engine.calc.numbers import at_most
from designs.engine.calc.terms import Value
from designs.engine.inputs.errors import InputError, ReadError
from designs.engine.inputs.fields import Choice, Flag, Group
from designs.engine.inputs.list_fields import ListOf
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.mechanics.beam import Beam, is_stable
from designs.engine.mechanics.beam_loads import Load
from designs.engine.members.common.preferences import DesignInputs
from designs.engine.members.common.spans.load_rows import (
    MOST_SPANS,
    ON_A_BEAM,
    LoadMeasures,
    LoadRow,
    load_rows,
)

SUPPORTS = {"pin": "Pin", "fixed": "Fixed", "free": "Free"}
ANALYSES = {"elastic": "Elastic, with live load patterned", "coefficients": "ACI coefficients"}

MOMENTS_AT = {"center": "At the centers of supports", "face": "At the faces of supports"}


class SpanInputs(DesignInputs):
    """A subclass declares its uniform loads, service and factored, under the name `prefix`."""

    prefix: ClassVar[str]
    units: ClassVar[LoadMeasures]
    slab: ClassVar[bool]

    spans = ListOf(
        "Spans",
        Quantity("Span", SPAN, symbol="ell", low="6 in", high="300 ft"),
        MOST_SPANS,
        example=("20, 24, 20 ft or 3 @ 26 ft", "6, 7.5, 6 m or 3 @ 8 m"),
        primary=True,
        help="Left to right, between the centres of supports; clear spans for the coefficients.",
    )
    supports = ListOf(
        "Supports",
        Choice("Support", SUPPORTS),
        MOST_SPANS + 1,
        example="fixed, pin, free",
        primary=True,
        help="Left to right, one more than the spans. The tip of a cantilever is free.",
    ).optional("all pins")
    support_width = Quantity(
        "Width of supports",
        LENGTH,
        symbol="b_sup",
        default="0",
        low="0",
        high="10 ft",
        help="It places the critical section for shear, and gives room for anchorage.",
    )
    analysis = Choice("Analysis", ANALYSES, default="elastic")
    end_support = Choice(
        "Outer supports",
        approximate.END_SUPPORTS,
        default="unrestrained",
        shown_when=("analysis", ("coefficients",)),
    )
    moments_at = Choice(
        "Negative moments",
        MOMENTS_AT,
        default="center",
        help="The faces serve only where the member is built integrally with its supports.",
    )
    station = Quantity(
        "Station to report on", SPAN, symbol="x_sta", low="0", help="From the left end."
    ).optional("none")
    self_weight = Flag("Add self-weight", group=Group.LOADS, default="true")
    loads = load_rows(ON_A_BEAM, "").optional("none")
    hooked_ends = Flag(
        "Hook the bars at both ends of the member",
        group=Group.REINFORCEMENT,
        help="For bars too large to develop straight, as in a short cantilever.",
    ).optional("only if no size of bar will do without")
    sustained_live = Quantity(
        "Share of live load sustained",
        NUMBER,
        symbol="k_sus",
        group=Group.SERVICEABILITY,
        default="0",
        low="0",
        high="1",
    )
    deflection_limit = Choice(
        "Deflection limit",
        {name: limit.label for name, limit in LIMITS.items()},
        group=Group.SERVICEABILITY,
        default="L/360",
    )

    @property
    def uniform(self) -> dict[str, Value]:
        """The service loads on all spans, by case."""
        loads: dict[str, Value] = getattr(self, self.prefix)
        return loads

    @property
    def factored(self) -> Value | None:
        load: Value | None = getattr(self, f"{self.prefix}u")
        return load

    @property
    def rows(self) -> tuple[LoadRow, ...]:
        return self.loads or ()

    @property
    def by_coefficients(self) -> bool:
        return self.analysis == "coefficients"

    @property
    def built_in(self) -> bool:
        """Under the coefficients, the outer supports restrain the member."""
        return self.end_support != "unrestrained"

    @property
    def at_faces(self) -> bool:
        """The elastic negative moments are reduced to the faces of the supports."""
        wide = self.support_width.value > 0
        return self.moments_at == "face" and wide and not self.by_coefficients

    @property
    def limits_long_term(self) -> bool:
        return LIMITS[self.deflection_limit].long_term

    def beam(self) -> Beam:
        """Between the centres of the supports."""
        width = self.support_width.value if self.by_coefficients else 0.0
        supports = self.supports or ("pin",) * (len(self.spans) + 1)
        return Beam([span.value + width for span in self.spans], supports)

    def further_loads(self, width: float) -> list[Load]:
        loads = []
        for number, row in enumerate(self.rows, start=1):
            try:
                loads.append(row.load(self.spans, width))
            except ReadError as error:
                raise InputError(loads=f"Load {number}, {error}") from error
        return loads

    def validate(self, code: Edition) -> None:
        super().validate(code)
        self._validate_supports()
        self.further_loads(1.0)
        beam = self.beam()
        for bay in beam.bays:
            if at_most(bay.length * 0.99, self.support_width.value / (1 + bay.cantilever)):
                raise InputError(support_width="Supports this wide leave no clear span.")
        if self.station and not at_most(self.station.value, beam.length):
            length = Value("", beam.length, self.station.unit)
            raise InputError(station=f"This is beyond the right end, at {length}.")
        if self.factored and (self.uniform or self.rows):
            message = "Give a factored load or service loads, not both."
            raise InputError(**{f"{self.prefix}u": message})
        if self.by_coefficients:
            self._validate_coefficients(code)

    def _validate_supports(self) -> None:
        if not self.supports:
            return
        needed = len(self.spans) + 1
        if len(self.supports) != needed:
            raise InputError(
                supports=f"Give {needed}, one more than the spans; there are {len(self.supports)}."
            )
        if not is_stable(self.supports):
            raise InputError(
                supports="This is a mechanism: it needs two pins, or one fixed support."
            )

    def _validate_coefficients(self, code: Edition) -> None:
        if fault := approximate.span_fault([span.value for span in self.spans]):
            refuse_coefficients(code, fault)
        if self.rows:
            refuse_coefficients(code, "they are for the same uniform load on every span")
        if set(self.supports or ()) - {"pin"}:
            fault = "they take no fixed or free end; end_support describes the outer supports"
            refuse_coefficients(code, fault)


def refuse_coefficients(code: Edition, fault: str) -> NoReturn:
    clause = code[approximate.CONDITIONS]
    raise InputError(
        analysis=f"The coefficients of {clause} do not apply: {fault}. Use the elastic analysis."
    )
