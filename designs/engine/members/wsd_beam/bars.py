"""Choosing the fewest bars that keep both stresses allowable."""

from collections.abc import Iterator
from dataclasses import dataclass

from designs.engine.aci import elastic_flexure as rules
from designs.engine.aci.detailing import least_clear_spacing
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import LENGTH
from designs.engine.calc.numbers import whole_below
from designs.engine.calc.sheet import Sheet
from designs.engine.inputs.bars import MOST_BARS
from designs.engine.inputs.errors import InputError
from designs.engine.members.common.section.frame import Frame
from designs.engine.members.common.section.placing import Steel, place
from designs.engine.members.wsd_beam.inputs import WsdBeamInputs
from designs.engine.members.wsd_beam.loading import work_moment
from designs.engine.rebar import Bar, Bars, stocked_bars

MOST_LAYERS = 2


@dataclass(frozen=True, slots=True)
class _Trial:
    bars: Bars
    steel_ratio: float  # 0 where its check passes
    concrete_fails: bool

    def rank(self) -> tuple[float, ...]:
        return (self.steel_ratio, self.concrete_fails, len(self.bars.layers), self.bars.area)


def design_bars(
    sheet: Sheet, code: Edition, given: WsdBeamInputs, frame: Frame, allowed: rules.Allowables
) -> Bars:
    """Where no bars save the concrete, those that the steel needs. Nothing is printed."""
    trials: list[_Trial] = []
    refusal = None
    for bar in [given.bar] if given.bar else stocked_bars(code.system)[2:]:
        try:
            for bars in _arrangements(sheet, code, frame, bar):
                trial = sheet.scratch()
                section = place(trial, code, frame, Steel(bars, None, bar, bar)).section
                M = work_moment(trial, given, section)
                assert M is not None
                assert section.As is not None
                cracked = rules.cracked_section(trial, allowed.n, section.b, section.d, section.As)
                rules.check_stresses(trial, cracked, allowed, M)
                steel = trial.ratios["steel_stress"] if "steel_stress" in trial.failures else 0
                trials.append(_Trial(bars, steel, "concrete_stress" in trial.failures))
                if not (steel or trials[-1].concrete_fails):
                    break
        except InputError as error:  # these bars do not fit, but smaller ones may
            refusal = error
    if refusal and not trials:
        raise refusal
    return min(trials, key=_Trial.rank).bars


def _arrangements(sheet: Sheet, code: Edition, frame: Frame, bar: Bar) -> Iterator[Bars]:
    """From two bars up, filling one layer before the next."""
    db = sheet.value("d_b", bar.db, LENGTH)
    gap = least_clear_spacing(code, db, frame.given.aggregate).value
    room = frame.b.value - 2 * frame.shell.inset.value
    per_layer = max(2, whole_below((room + gap) / (bar.db + gap)))
    for count in range(2, min(MOST_LAYERS * per_layer, MOST_BARS) + 1):
        inner = max(count - per_layer, 2)
        if count <= per_layer:
            yield Bars.of(bar, count)
        elif count - inner >= 2:
            yield Bars.of(bar, count - inner, inner)
