"""Shear in a slab, which the concrete carries alone."""

from designs.engine.aci import shear as rules
from designs.engine.aci.strength import shear_reduction_factor
from designs.engine.calc.measures import FORCE, LENGTH, SPAN
from designs.engine.calc.numbers import at_least
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.members.common.spans.actions import tidy, work_design_shear
from designs.engine.members.common.spans.member import Member
from designs.engine.members.common.spans.shear_line import Shear, ShearLine, tension_stretches
from designs.engine.members.common.spans.trials import Checked, check_the_rest, highest, to_show
from designs.engine.members.slab.bars import THICKEN, SlabGroup


class ShearCheck(Checked):
    """The greatest shear along the stretch where one group of bars is in tension."""

    def __init__(
        self, line: ShearLine, group: SlabGroup, start: float, end: float, *, loaded: bool
    ) -> None:
        self.line, self.group, self.start, self.end = line, group, start, end
        self.shear: Shear = line.peak(start, end)
        self.loaded, self.title = loaded, f"{line.span.name}, {group.place.face} bars"
        self.try_out(group.code.system)

    def work(self, sheet: Sheet) -> None:
        code, given, section = self.group.code, self.group.strip.given, self.group.section
        phi = shear_reduction_factor(sheet, code)
        given.show(sheet, "lambda")
        web = rules.Web(section.b, section.d, given.fc, given.lambda_, section.As)
        Vc = sheet.results["Vc"] = rules.concrete_shear_strength(
            sheet, code, web, min_stirrups=False
        )
        strength = sheet.let("phi_v V_c", "Design shear strength", phi * Vc, result="phi_Vc")
        sheet.results["phi_Vn"] = strength
        if self.loaded:
            Vu = sheet.results["Vu"] = sheet.value("V_u", self.shear.Vu, FORCE)
            clause = code[rules.SHEAR_STRENGTH]
            sheet.check("shear", "Shear strength", Vu, strength, clause=clause, advice=THICKEN)


def check_shear(member: Member[SlabGroup]) -> list[ShearCheck]:
    lines = [ShearLine(member, span) for span in member.loading.spans]
    return [
        ShearCheck(line, *stretch, loaded=bool(member.loading.loads))
        for line in lines
        for stretch in tension_stretches(member, line)
    ]


def work_shearing(
    sheet: Sheet, member: Member[SlabGroup], every: list[ShearCheck], wu: Value | None
) -> None:
    most = max(check.shear.Vu for check in every) * (1 - 1e-6)
    scores = [(check, check.trial.ratios.get("shear", 0)) for check in every]
    first = highest(pair for pair in scores if at_least(pair[0].shear.Vu, most))
    shown = to_show(every, [first])
    sheet.section("Shear")
    for check in shown:
        section = check.group.section
        if len(every) > 1:
            sheet.heading(check.title)
        if check.loaded:
            work_design_shear(sheet, member.loading, check.shear, wu)
        sheet.say("Tension steel there", check.group.label, because=f"{section.As}, {section.d}")
        check.work(sheet)
    if len(every) > len(shown) and first.loaded:
        force = sheet.label(FORCE)
        sheet.table(
            "The greatest shear on each group of bars, worked as above",
            [
                "Place",
                f"$x$ ({sheet.label(SPAN)})",
                "Steel",
                f"$d$ ({sheet.label(LENGTH)})",
                f"$V_u$ ({force})",
                f"$phi_v V_c$ ({force})",
                "Ratio",
                "Check",
            ],
            (
                [
                    each.title,
                    sheet.number(span.start + tidy(each.shear.x, span), SPAN),
                    each.group.label,
                    each.group.section.d.number(),
                    *map(each.trial.cell, ("Vu", "phi_Vc")),
                    each.trial.ratio_cell("shear"),
                    each.trial.outcome,
                ]
                for each in every
                for span in [each.line.span]
            ),
            marked=[every.index(highest(scores))],
        )
    check_the_rest(sheet, every, shown)
    sheet.results |= first.trial.results
    against = f" against {first.trial.result('Vu')}" if first.loaded else ""
    sheet.summary["Shear"] = f"{first.trial.result('phi_Vc')}{against}"
