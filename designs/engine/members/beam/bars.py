"""The longitudinal bars at each span and support of a beam."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from designs.engine.aci.edition import Edition
from designs.engine.aci.flexural_steel import required_steel
from designs.engine.calc.measures import MOMENT
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.members.beam.inputs import TENSION_INPUTS, BeamInputs
from designs.engine.members.common.section import detailing
from designs.engine.members.common.section.bar_design import (
    Brief,
    Design,
    describe_steel,
    design_bars,
    show_alternatives,
    why_chosen,
)
from designs.engine.members.common.section.flexure import (
    Bending,
    check_area,
    refuse_excess_steel,
    work_requirement,
    work_strength,
)
from designs.engine.members.common.section.frame import Frame, usual_bar
from designs.engine.members.common.section.placing import FaceSteel, Steel, place
from designs.engine.members.common.spans.loading import Face, Loading
from designs.engine.members.common.spans.member import Group
from designs.engine.members.common.spans.places import Place, find_places
from designs.engine.rebar import Bar, Bars


class BeamGroup(Group):
    def __init__(
        self,
        code: Edition,
        frame: Frame,
        at: Place,
        Mu: Value | None,
        steel: Steel,
        designs: Sequence[Design] = (),
        *,
        for_deflection: bool = False,
    ) -> None:
        self.for_deflection = for_deflection
        self.code, self.frame, self.place, self.Mu = code, frame, at, Mu
        self.steel, self.designs, self.designed = steel, designs, bool(designs)
        self.title, self.label = at.title, describe_steel(steel)
        self.try_out(code.system)
        self.section = section = self.placed.section
        self.bars = steel.tension if isinstance(steel.tension, Bars) else None
        self.bar = self.bars.largest if self.bars else None
        to_face = section.h.value - section.dt.value - (self.bar.db / 2 if self.bar else 0)
        self.cover = min(frame.shell.inset.value, to_face)
        spacing = self.trial.results.get("clear_spacing")
        self.clear_spacing = spacing.value if isinstance(spacing, Value) else None

    def work(self, sheet: Sheet) -> None:
        code, bending = self.code, Bending(self.Mu)
        faces = {"bars": self.steel.tension, "compression_bars": self.steel.compression}
        for (name, bars), noun in zip(faces.items(), (self.place.face, "compression"), strict=True):
            if isinstance(bars, Bars):
                chosen = self.designed and bars is not self.frame.given.compression_bars
                why = why_chosen(self.designs[0]) if chosen else ""
                sheet.say(
                    f"{noun.capitalize()} bars",
                    str(bars),
                    because=why + ", as deflection governs" * (chosen and self.for_deflection),
                    result=name,
                    role="worked" if chosen else "input",
                )
        show_alternatives(sheet, () if self.for_deflection else self.designs)
        self.placed = place(sheet, code, self.frame, self.steel, hogging=self.place.face == "top")
        refuse_excess_steel(self.placed, *TENSION_INPUTS)
        self.required = work_requirement(sheet, code, self.placed, bending)
        check_area(sheet, code, self.placed, self.required)
        work_strength(sheet, code, self.placed, bending, self.required)
        detailing.check_bars(sheet, code, self.placed)
        self.skin = detailing.work_skin_steel(sheet, code, self.placed)
        self.ties = detailing.work_compression_ties(sheet, code, self.placed)

    def work_required(self, sheet: Sheet, Mu: Value) -> None:
        rho_t = self.trial.result("rho_t")
        required_steel(sheet, self.code, self.frame.materials, self.section, Mu, rho_t=rho_t)


def given_steel(code: Edition, given: BeamInputs, tension: FaceSteel) -> Steel:
    bar = tension.largest if isinstance(tension, Bars) else given.bar or usual_bar(code.system)
    return Steel(tension, given.compression_steel, bar, given.compression_bar or bar)


def choose_groups(
    sheet: Sheet,
    given: BeamInputs,
    frame: Frame,
    loading: Loading,
    sizes: Mapping[Face, Bar],
    areas: Mapping[str, float],
) -> list[BeamGroup]:
    """Left to right. Unless in `sizes`, a face takes the size that suits its greatest moment.

    `areas` are the least that deflection needs, by the title of the place.
    """
    code, places, sizes = loading.code, find_places(loading), dict(sizes)
    determinate = sum({"pin": 1, "fixed": 2}.get(each, 0) for each in loading.beam.supports) == 2
    groups = {}
    for at in sorted(places, key=lambda each: -each.Mu):
        beside = loading.spans_of(at.span, at.support)
        own = replace(frame, determinate=determinate or any(span.cantilever for span in beside))
        Mu = sheet.value("M_u", at.Mu, MOMENT) if loading.loads else None
        if tension := given.steel_at(at):
            groups[at] = BeamGroup(code, own, at, Mu, given_steel(code, given, tension))
            continue
        hogging, size, area = at.face == "top", sizes.get(at.face), areas.get(at.title, 0.0)
        brief = Brief(own, hogging, [Bending(Mu)], (), given.compression_steel, size, area)
        designs = design_bars(sheet, code, brief)
        if designs[0].failures and size and not given.bar:
            designs = design_bars(sheet, code, replace(brief, bar=None))
        sizes.setdefault(at.face, designs[0].steel.bar)
        groups[at] = BeamGroup(
            code, own, at, Mu, designs[0].steel, designs, for_deflection=bool(area)
        )
    return [groups[at] for at in places]
