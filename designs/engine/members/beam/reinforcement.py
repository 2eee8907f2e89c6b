"""All of a beam's steel: bars, their lengths and cut-offs, and the stirrups round them."""

import math
from collections.abc import Mapping

from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term
from designs.engine.members.beam.bars import BeamGroup, choose_groups
from designs.engine.members.beam.cutoffs import Cut, plan_cut
from designs.engine.members.beam.inputs import BeamInputs
from designs.engine.members.beam.zones import SpanWeb, Stretch, confinement
from designs.engine.members.common.section.frame import Frame
from designs.engine.members.common.spans.anchorage import Run, can_be_developed
from designs.engine.members.common.spans.deflection import too_flexible
from designs.engine.members.common.spans.loading import Face, Loading
from designs.engine.members.common.spans.member import Member
from designs.engine.rebar import Bar, stocked_bars

# Where the bar size is free, each trial for stiffness adds at least this share of steel.
LEAST_STEP = 0.05


def _choose_member(
    sheet: Sheet, given: BeamInputs, frame: Frame, loading: Loading, sizes: Mapping[Face, Bar]
) -> Member[BeamGroup]:
    """The bars for strength, and more where tension bars alone can make deflection pass."""

    def member(areas: Mapping[str, float]) -> Member[BeamGroup]:
        assert frame.h is not None
        groups = choose_groups(sheet, given, frame, loading, sizes, areas)
        return Member(loading, frame.b, frame.h, frame.flange, frame.shell.cover, groups)

    areas: dict[str, float] = {}
    strong = trial = member(areas)
    while flexible := too_flexible(sheet, trial, frame.materials.Es):
        for group, ratio in flexible.items():
            As = group.section.As
            if not (group.designed and As) or As.value < areas.get(group.title, 0.0):
                return strong
            # Deflection falls no faster than the square of the steel, so this cannot overshoot.
            growth = max(math.sqrt(ratio), 1 + (1e-3 if given.bar else LEAST_STEP))
            areas[group.title] = growth * As.value
        trial = member(areas)
        for new, old in zip(trial.groups, strong.groups, strict=True):
            if new.trial.failures or new.steel.compression != old.steel.compression:
                return strong
    return trial


class Reinforcement:
    def __init__(
        self,
        sheet: Sheet,
        given: BeamInputs,
        frame: Frame,
        loading: Loading,
        sizes: Mapping[Face, Bar],
    ) -> None:
        self.given, self.frame = given, frame
        self.member = _choose_member(sheet, given, frame, loading, sizes)
        self.webs = {span: SpanWeb(sheet, given, self.member, span) for span in loading.spans}
        self.runs = {
            group: Run(sheet, self.member, group, self._Ktr(sheet, group))
            for group in self.member.groups
            if can_be_developed(group)
        }
        self.cuts: dict[BeamGroup, Cut] = {}

    def _Ktr(self, sheet: Sheet, group: BeamGroup) -> Term | None:
        spans = self.member.loading.spans_of(group.place.span, group.place.support)
        along = [zone.stirrups for span in spans for zone in self.webs[span].zones if zone.stirrups]
        if not along:
            return None
        return confinement(sheet, group, max(along, key=lambda each: each.spacing / each.legs))

    def cut_bars(self, sheet: Sheet) -> None:
        """Given bars are never cut, nor those that share in torsion."""
        if all(group.designed for group in self.member.groups) and not self.given.Tu:
            planned = {g: plan_cut(sheet, g, run, self.webs) for g, run in self.runs.items()}
            self.cuts = {group: cut for group, cut in planned.items() if cut}
        for cut in self.cuts.values():
            cut.weaken_ends()

    def stretches(self, web: SpanWeb) -> list[Stretch]:
        """The steel in tension along a span, once bars are cut."""
        return [
            part
            for group, start, end in web.stretches
            for part in (
                self.cuts[group].split(web.span, start, end, group)
                if group in self.cuts
                else [(group, start, end)]
            )
        ]

    def undeveloped(self) -> dict[Face, Bar]:
        """By face, a designed size that is too large to develop."""
        return {
            group.place.face: group.steel.bar
            for group, run in self.runs.items()
            if group.designed and run.trial.failures
        }

    @property
    def sections_pass(self) -> bool:
        return not any(group.trial.failures for group in self.member.groups)


def reinforce(sheet: Sheet, given: BeamInputs, frame: Frame, loading: Loading) -> Reinforcement:
    """With the size left blank, smaller bars are tried where the lightest cannot be developed."""
    chosen = trial = Reinforcement(sheet, given, frame, loading, {})
    sizes: dict[Face, Bar] = {}
    while not given.bar and trial.sections_pass and (faces := trial.undeveloped()):
        stock = stocked_bars(sheet.system)[1:]
        below = {f: [bar for bar in stock if bar.db < sizes.get(f, faces[f]).db] for f in faces}
        if not all(below.values()):
            break
        sizes |= {face: bars[-1] for face, bars in below.items()}
        trial = Reinforcement(sheet, given, frame, loading, sizes)
        if trial.sections_pass and not trial.undeveloped():
            chosen = trial
    chosen.cut_bars(sheet)
    return chosen
