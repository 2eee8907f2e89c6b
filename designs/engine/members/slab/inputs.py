"""A slab's inputs."""

from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import LENGTH, PRESSURE
from designs.engine.calc.numbers import at_least
from designs.engine.inputs.bar_fields import BarsAtSpacing, BarSize
from designs.engine.inputs.declared import ServiceLoads
from designs.engine.inputs.errors import InputError
from designs.engine.inputs.fields import Group
from designs.engine.inputs.list_fields import ListOf
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.members.common.fields import size_step_field
from designs.engine.members.common.preferences import bar_sizes_field
from designs.engine.members.common.spans.by_place import LISTS, list_index, validate_list
from designs.engine.members.common.spans.inputs import SpanInputs
from designs.engine.members.common.spans.load_rows import MOST_SPANS, ON_A_SLAB, load_rows
from designs.engine.members.common.spans.loading import Face
from designs.engine.members.common.spans.places import Place
from designs.engine.rebar import Bar, SpacedBars


class SlabInputs(SpanInputs):
    prefix, units, slab = "q", ON_A_SLAB, True

    h = Quantity(
        "Thickness", LENGTH, symbol="h", primary=True, low="1.5 in", high="10 ft"
    ).optional("designed")
    d = Quantity("Effective depth", LENGTH, symbol="d", low="1 in", high="10 ft").optional(
        "from cover and bars"
    )
    q = ServiceLoads("", PRESSURE, primary="D L", hint="On every span, apart from self-weight.")
    qu = Quantity(
        "Factored load", PRESSURE, symbol="q_u", group=Group.LOADS, help="In place of the others."
    ).optional("from service loads")
    loads = load_rows(ON_A_SLAB, "A point load is a line across the slab.").optional("none")

    bar = BarSize("Bar size to design with", group=Group.REINFORCEMENT, primary=True).optional(
        "the smallest that is not crowded"
    )
    bottom_bars = BarsAtSpacing(
        "Bottom bars", group=Group.REINFORCEMENT, primary=True, help="As in #4 @ 12 in."
    ).optional("designed")
    top_bars = BarsAtSpacing(
        "Top bars",
        group=Group.REINFORCEMENT,
        primary=True,
        help="Wherever the moment is negative.",
    ).optional("designed")
    bottom_bars_by_span = ListOf(
        "Bottom bars, span by span",
        BarsAtSpacing("Bottom group"),
        MOST_SPANS,
        example=("#4 @ 10 in, #4 @ 12 in", "Ø12 @ 250 mm, Ø12 @ 300 mm"),
        group=Group.REINFORCEMENT,
        help="Left to right, leaving out overhangs, which take “Bottom bars” if they need any.",
    ).optional("alike in every span")
    top_bars_by_support = ListOf(
        "Top bars, support by support",
        BarsAtSpacing("Top group"),
        MOST_SPANS + 1,
        example=("#4 @ 10 in, #4 @ 12 in", "Ø12 @ 250 mm, Ø12 @ 300 mm"),
        group=Group.REINFORCEMENT,
        help="Left to right, leaving out a pin at either end. Any other place takes “Top bars”.",
    ).optional("alike over every support")
    bars = BarsAtSpacing(
        "Bars at whichever face is in tension", group=Group.REINFORCEMENT
    ).optional("as above")
    temperature_bar = BarSize("Temperature bar", group=Group.REINFORCEMENT, default=("#4", "Ø10"))
    temperature_spacing = Quantity(
        "Spacing of temperature bars",
        LENGTH,
        symbol="s_temp",
        group=Group.REINFORCEMENT,
        low="1 in",
        high="8 ft",
    ).optional("designed")
    bar_sizes = bar_sizes_field("slab_bar_sizes")
    size_step = size_step_field("Round the thickness up to", ("1/2 in", "10 mm"))

    def validate(self, code: Edition) -> None:
        super().validate(code)
        for face, name in LISTS.items():
            self.refuse_both(f"{face}_bars", "bars")
            self.refuse_both(name, "bars")
            validate_list(self.beam(), face, self.listed_on(face))
        if self.d and self.h and at_least(self.d.value, self.h.value):
            raise InputError(d=f"This must be less than h, which is {self.h.text}.")

    def listed_on(self, face: Face) -> tuple[SpacedBars, ...]:
        return (self.top_bars_by_support if face == "top" else self.bottom_bars_by_span) or ()

    def steel_on(self, face: Face) -> SpacedBars | None:
        """What was given for the whole of a face, or for the places that its list leaves out."""
        return (self.top_bars if face == "top" else self.bottom_bars) or self.bars

    def given_sizes(self) -> list[Bar]:
        every = (each for face in LISTS for each in (self.steel_on(face), *self.listed_on(face)))
        return [each.bar for each in every if each]

    def steel_at(self, place: Place) -> SpacedBars | None:
        listed = self.listed_on(place.face)
        index = list_index(self.beam(), place) if listed else None
        return self.steel_on(place.face) if index is None else listed[index]
