"""A beam's inputs: a section, its spans and loads, and the bars at its faces."""

from collections.abc import Iterable
from typing import TypeVar

from designs.engine.aci.edition import Edition
from designs.engine.aci.ties import least_tie
from designs.engine.calc.measures import LINE_LOAD, MOMENT, SPAN
from designs.engine.inputs.bar_fields import CountedBars
from designs.engine.inputs.declared import ServiceLoads
from designs.engine.inputs.errors import InputError
from designs.engine.inputs.fields import Flag, Group
from designs.engine.inputs.list_fields import ListOf
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.members.beam.notation import AtPlace, BarEnds, Named, ShortBars, StirrupSets
from designs.engine.members.common.section.frame import usual_bar
from designs.engine.members.common.section.inputs import FLANGED, SectionInputs
from designs.engine.members.common.section.placing import FaceSteel
from designs.engine.members.common.spans.by_place import LISTS, list_index, validate_list
from designs.engine.members.common.spans.inputs import SpanInputs
from designs.engine.members.common.spans.load_rows import MOST_SPANS, ON_A_BEAM
from designs.engine.members.common.spans.loading import Face, span_name
from designs.engine.members.common.spans.places import Place
from designs.engine.rebar import Bar

T = TypeVar("T")

MOST_PLACES = 3 * MOST_SPANS + 1
BY_PLACE = ("bars_by_place", "compression_bars_by_place", "bar_ends", "short_bars")
TENSION_INPUTS = (
    "bottom_bars",
    "top_bars",
    "bottom_bars_by_span",
    "top_bars_by_support",
    "bars_by_place",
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
    perimeter = Flag(
        "On the perimeter of the structure",
        default="false",
        help="For structural integrity: continuous bars at both faces, in closed stirrups.",
    )
    unbraced_length = Quantity(
        "Spacing of lateral bracing",
        SPAN,
        symbol="ell_b",
        low="0",
        high="300 ft",
        help="Of the compression face; 0 where a slab holds it.",
    ).optional("not checked")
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
        "Top bars",
        group=Group.REINFORCEMENT,
        primary=True,
        help="Over every support with a negative moment.",
    ).optional("designed")
    bottom_bars_by_span = ListOf(
        "Bottom bars, span by span",
        CountedBars("Bottom group"),
        MOST_SPANS,
        example=("3-#8, 2-#8", "3-Ø25, 2-Ø25"),
        group=Group.REINFORCEMENT,
        help="Left to right, leaving out overhangs.",
    ).optional("alike in every span")
    top_bars_by_support = ListOf(
        "Top bars, support by support",
        CountedBars("Top group"),
        MOST_SPANS + 1,
        example=("3-#8, 2-#8", "3-Ø25, 2-Ø25"),
        group=Group.REINFORCEMENT,
        help="Left to right, leaving out a pin at either end of the beam.",
    ).optional("alike over every support")
    bars_by_place = ListOf(
        "Bars at named places",
        AtPlace("Group", CountedBars("Bars")),
        MOST_PLACES,
        group=Group.REINFORCEMENT,
        help="As in Span 1, top: 2-#6. They take the place of those given for the whole face.",
    ).optional("as above")
    compression_bars_by_place = ListOf(
        "Compression bars at named places",
        AtPlace("Group", CountedBars("Bars")),
        MOST_PLACES,
        group=Group.REINFORCEMENT,
        help="Named by the tension bars that they lie opposite, as in Support 2, top: 2-#7.",
    ).optional("alike at every place")
    bar_ends = ListOf(
        "Ends of bars",
        AtPlace("Group", BarEnds("Ends")),
        MOST_PLACES,
        group=Group.REINFORCEMENT,
        help="From the left end, as in Support 2, top: 13 ft to 27 ft. Write end for as far as "
        "a bar can go.",
    ).optional("designed")
    short_bars = ListOf(
        "Bars that stop short",
        AtPlace("Group", ShortBars("Short bars")),
        MOST_PLACES,
        group=Group.REINFORCEMENT,
        help="Of bars that are given, as in Span 1, bottom: 2 from 3 ft to 17 ft.",
    ).optional("only in a design")
    hook_confined = Flag(
        "Hooks in the end supports are enclosed in ties",
        group=Group.REINFORCEMENT,
        default="false",
        help="The support's own ties, where they meet the code's rule for a shorter hook.",
    )
    stirrup_zones = ListOf(
        "Stirrups, span by span",
        StirrupSets("Span"),
        MOST_SPANS,
        group=Group.STIRRUPS,
        help="From face to face, overhangs included, as in 5 @ 6 in, rest @ 10 in, 5 @ 6 in.",
    ).optional("at one spacing, or designed")

    def validate(self, code: Edition) -> None:
        super().validate(code)
        for face, name in LISTS.items():
            self.refuse_both(f"{face}_bars", name)
            validate_list(self.beam(), face, getattr(self, name))
        for name in TENSION_INPUTS[:5]:
            self.refuse_both(name, "bars")
            self.refuse_both(name, "As")
        self.refuse_both("compression_bars_by_place", "As_prime")
        self.refuse_both("stirrup_spacing", "stirrup_zones")
        for name in BY_PLACE:
            self._validate_places(name)
        if self.torsion_bars and not self.Tu:
            raise InputError(torsion_bars="These are counted only against a torsion. Give Tu.")
        if self.short_bars and self.Tu:
            raise InputError(short_bars="Under torsion no bars stop short. Clear this.")
        zones, bays = self.stirrup_zones, len(self.beam().bays)
        if zones and self.legs == 0:
            raise InputError(stirrup_zones="With 0 legs there are no stirrups to space.")
        if zones and len(zones) != bays:
            message = f"Give {bays}, one for each span and overhang; there are {len(zones)}."
            raise InputError(stirrup_zones=message)

    def _usual_stirrup(self, code: Edition) -> Bar:
        """Stirrups that are wholly designed are large enough to tie all the compression bars."""
        if self.stirrup_zones:
            return least_tie(code, usual_bar(code.system))
        held = () if self.stirrup_spacing else self.compression_bars_by_place or ()
        ties = [least_tie(code, each.value.largest) for each in held]
        return max([super()._usual_stirrup(code), *ties], key=lambda bar: bar.db)

    def _validate_places(self, name: str) -> None:
        beam = self.beam()
        known = [f"Support {i + 1}, top" for i, kind in enumerate(beam.supports) if kind != "free"]
        known += [f"{span_name(bay)}, {face}" for bay in beam.bays for face in LISTS]
        places = [each.place for each in getattr(self, name) or ()]
        for place in places:
            if place not in known:
                raise InputError(**{name: f"This beam has no place for bars at {place}."})
            if places.count(place) > 1:
                raise InputError(**{name: f"{place} is given twice."})

    @property
    def designs_stirrups(self) -> bool:
        return not (self.stirrup_spacing or self.stirrup_zones or self.legs == 0)

    def largest_bar(self, code: Edition) -> Bar:
        """Of the tension bars given; without any, the size to design with or a usual one."""
        listed = (*(self.bottom_bars_by_span or ()), *(self.top_bars_by_support or ()))
        listed += tuple(each.value for each in self.bars_by_place or ())
        sizes = [
            each.largest for each in (self.bars, self.bottom_bars, self.top_bars, *listed) if each
        ]
        return max(sizes, key=lambda bar: bar.db, default=self.bar or usual_bar(code.system))

    def steel_on(self, face: Face) -> FaceSteel:
        """What was given for the whole of a face."""
        return (self.top_bars if face == "top" else self.bottom_bars) or self.bars or self.As

    def steel_at(self, place: Place) -> FaceSteel:
        """What was given for one place."""
        listed = self.top_bars_by_support if place.face == "top" else self.bottom_bars_by_span
        named = at_place(self.bars_by_place, place)
        if not listed or (index := list_index(self.beam(), place)) is None:
            return named or self.steel_on(place.face)
        if named:
            raise InputError(bars_by_place=f"{place.title} is also in {LISTS[place.face]}.")
        return listed[index]

    def compression_at(self, place: Place) -> FaceSteel:
        return at_place(self.compression_bars_by_place, place) or self.compression_steel


def at_place(named: Iterable[Named[T]] | None, place: Place) -> T | None:
    return next((each.value for each in named or () if each.place == place.title), None)
