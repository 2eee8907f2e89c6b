"""A beam's inputs: a section, its spans and loads, and the bars at its faces."""

from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import LINE_LOAD, MOMENT, SPAN
from designs.engine.inputs.bar_fields import CountedBars
from designs.engine.inputs.declared import ServiceLoads
from designs.engine.inputs.errors import InputError
from designs.engine.inputs.fields import Group
from designs.engine.inputs.list_fields import ListOf
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.members.common.section.frame import usual_bar
from designs.engine.members.common.section.inputs import FLANGED, SectionInputs
from designs.engine.members.common.section.placing import FaceSteel
from designs.engine.members.common.spans.inputs import SpanInputs
from designs.engine.members.common.spans.load_rows import MOST_SPANS, ON_A_BEAM
from designs.engine.members.common.spans.loading import Face
from designs.engine.members.common.spans.places import Place
from designs.engine.rebar import Bar

TENSION_INPUTS = (
    "bottom_bars",
    "top_bars",
    "bottom_bars_by_span",
    "top_bars_by_support",
    "bars",
    "As",
)


class _UniformLoads(SpanInputs):
    w = ServiceLoads("", LINE_LOAD, primary="D L", hint="Uniform, on every span.")
    wu = Quantity(
        "Factored load", LINE_LOAD, symbol="w_u", group=Group.LOADS, help="In place of the others."
    ).optional("from service loads")


class BeamInputs(SectionInputs, _UniformLoads):
    prefix, units, slab = "w", ON_A_BEAM, False

    span = Quantity(
        "Span, for the flange width",
        SPAN,
        symbol="ell_f",
        shown_when=FLANGED,
        low="1 ft",
        high="300 ft",
    ).optional("the shortest span")
    Tu = Quantity(
        "Factored torsion",
        MOMENT,
        symbol="T_u",
        group=Group.LOADS,
        help="Taken to act along the whole length.",
    ).optional("none")
    bars = CountedBars("Bars at whichever face is in tension", group=Group.REINFORCEMENT).optional(
        "as below"
    )
    bottom_bars = CountedBars(
        "Bottom bars",
        group=Group.REINFORCEMENT,
        primary=True,
        help="In every span, as in 3-#8, 2-#9 + 1-#8, or for two layers 4-Ø28 / 2-Ø25.",
    ).optional("designed")
    top_bars = CountedBars(
        "Top bars", group=Group.REINFORCEMENT, primary=True, help="Over every support that hogs."
    ).optional("designed")
    bottom_bars_by_span = ListOf(
        "Bottom bars, span by span",
        CountedBars("Bottom group"),
        MOST_SPANS,
        group=Group.REINFORCEMENT,
        help="Left to right, leaving out overhangs.",
    ).optional("alike in every span")
    top_bars_by_support = ListOf(
        "Top bars, support by support",
        CountedBars("Top group"),
        MOST_SPANS + 1,
        group=Group.REINFORCEMENT,
        help="Left to right, leaving out a pin at either end of the beam.",
    ).optional("alike over every support")

    def validate(self, code: Edition) -> None:
        super().validate(code)
        self.refuse_both("bottom_bars", "bottom_bars_by_span")
        self.refuse_both("top_bars", "top_bars_by_support")
        for name in TENSION_INPUTS[:4]:
            self.refuse_both(name, "bars")
            self.refuse_both(name, "As")
        for name, places, noun in (
            ("bottom_bars_by_span", self._inner_spans(), "span between supports"),
            ("top_bars_by_support", self._held_supports(), "support but a pin at either end"),
        ):
            groups = getattr(self, name)
            if groups and len(groups) != len(places):
                message = f"Give {len(places)}, one for each {noun}; there are {len(groups)}."
                raise InputError(**{name: message})
        if self.torsion_bars and not self.Tu:
            raise InputError(torsion_bars="These are counted only against a torsion. Give Tu.")

    def _inner_spans(self) -> list[int]:
        """The left node of each bay between supports."""
        return [bay.nodes[0] for bay in self.beam().bays if not bay.cantilever]

    def _held_supports(self) -> list[int]:
        """Those that can hog, counted among the ends of bays."""
        bays = self.beam().bays
        ends = [bays[0].ends[0], *(bay.ends[1] for bay in bays)]
        return [i for i, end in enumerate(ends) if end == "fixed" or 0 < i < len(bays)]

    def largest_bar(self, code: Edition) -> Bar:
        """Of the tension bars given; without any, the size to design with or a usual one."""
        listed = (*(self.bottom_bars_by_span or ()), *(self.top_bars_by_support or ()))
        sizes = [
            each.largest for each in (self.bars, self.bottom_bars, self.top_bars, *listed) if each
        ]
        return max(sizes, key=lambda bar: bar.db, default=self.bar or usual_bar(code.system))

    def steel_on(self, face: Face) -> FaceSteel:
        """What was given for the whole of a face."""
        return (self.top_bars if face == "top" else self.bottom_bars) or self.bars or self.As

    def steel_at(self, place: Place) -> FaceSteel:
        """What was given for one place."""
        if place.face == "bottom" and self.bottom_bars_by_span and not place.span.cantilever:
            return self.bottom_bars_by_span[self._inner_spans().index(place.span.bay.nodes[0])]
        if self.top_bars_by_support and place.support in (held := self._held_supports()):
            return self.top_bars_by_support[held.index(place.support)]
        return self.steel_on(place.face)
