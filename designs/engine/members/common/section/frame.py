"""Everything about a section but its longitudinal steel."""

from dataclasses import dataclass, field

from designs.engine.aci.bent_section import Flange
from designs.engine.aci.detailing import L_FLANGE, T_FLANGE, flange_width_limit
from designs.engine.aci.edition import Edition
from designs.engine.aci.strength import Materials
from designs.engine.calc.measures import LENGTH, System
from designs.engine.calc.numbers import at_least, at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, least
from designs.engine.inputs.errors import InputError
from designs.engine.members.common.materials import work_cover
from designs.engine.members.common.section.inputs import SectionInputs
from designs.engine.rebar import Bar, inch_bar, metric_bar


@dataclass(frozen=True, slots=True)
class Shell:
    """What lies outside the longitudinal bars."""

    cover: Value
    stirrup: Bar | None
    ds: Value | None
    inset: Term = field(init=False, compare=False)  # from a face to the surface of the bars

    def __post_init__(self) -> None:
        object.__setattr__(self, "inset", self.cover + self.ds if self.ds else self.cover)


@dataclass(frozen=True, slots=True)
class Frame:
    given: SectionInputs
    materials: Materials
    shell: Shell
    b: Value
    h: Value | None  # None where it follows from a given d and the bars
    flange: Flange | None
    determinate: bool = False  # statically, which raises the minimum for a flange in tension
    span: Value | None = None  # limits how far top bars may spread; without it they do not

    def area(self, h: Value) -> Term:
        web, flange = self.b * h, self.flange
        return web + (flange.bf - self.b) * flange.hf if flange else web


def usual_bar(system: System) -> Bar:
    """The size assumed for depths while no size is known."""
    return inch_bar(8, system) if system is System.US else metric_bar(25, system)


def work_shell(sheet: Sheet, code: Edition, given: SectionInputs, bar: Bar) -> Shell:
    cover = work_cover(sheet, code, given, bar)
    if given.legs == 0:
        return Shell(cover, None, None)
    ds = sheet.value("d_s", given.stirrup.db, LENGTH)
    sheet.state(ds, f"Diameter of {given.stirrup} stirrup", role=given.role("stirrup"))
    return Shell(cover, given.stirrup, ds)


def work_flange(
    sheet: Sheet, code: Edition, given: SectionInputs, b: Value, span: Value | None
) -> Flange | None:
    """`span` limits the effective width."""
    if given.hf is None:
        return None
    given.show(sheet, "hf", "bf", "span", "web_spacing")
    if given.bf and not at_least(given.bf.value, b.value):
        raise InputError(bf=f"The flange is narrower than the web, which is {b.text}.")
    bf, sw = given.bf, given.web_spacing
    limit = flange_width_limit(code, given.shape, b, given.hf, span, sw)
    clause = code[L_FLANGE if given.shape == "L" else T_FLANGE]
    if bf is None:
        if span is None:
            raise InputError(span="The flange's width needs the span as well as the web spacing.")
        bf = sheet.let("b_f", "Effective flange width", limit, clause=clause)
    elif (span and sw) or not at_most(bf.value, limit.value):
        bf = sheet.let("b_f,e", "Flange width counted", least(bf, limit), clause=clause)
    if unknown := [name for name, each in (("span", span), ("web spacing", sw)) if not each]:
        sheet.not_checked(f"The flange width is not checked against the {' or '.join(unknown)}.")
    sheet.results["bf"] = bf
    return Flange(bf, given.hf)
