"""Shear, and torsion with it, at one section: what is required, and what is provided."""

from dataclasses import dataclass
from functools import partial

from designs.engine.aci import shear, torsion
from designs.engine.aci.edition import Edition
from designs.engine.aci.shear import Web
from designs.engine.aci.strength import shear_reduction_factor
from designs.engine.calc.measures import AREA, AREA_PER_LENGTH, FORCE, LENGTH
from designs.engine.calc.numbers import at_least, at_most, whole_above
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, compare, greatest, least
from designs.engine.members.common.materials import work_transverse_strength
from designs.engine.members.common.section.flexure import gross_area
from designs.engine.members.common.section.placing import Placed
from designs.engine.members.common.section.twist import Twist, work_twist
from designs.engine.rebar import Bar, SpacedBars

MORE_STIRRUPS = "Space the stirrups closer, or use a larger size or more legs."


@dataclass(frozen=True, slots=True)
class Shearing:
    """The forces of one combination; Vu and Tu are magnitudes, and None where there is no load."""

    Vu: Value | None = None
    Tu: Value | None = None
    Nu: Value | None = None


@dataclass(frozen=True, slots=True)
class Stirrups:
    bar: Bar
    legs: int
    spacing: float

    def describe(self, code: Edition) -> str:
        legs = "1 leg" if self.legs == 1 else f"{self.legs} legs"
        return f"{SpacedBars(self.bar, self.spacing, code.system)}, {legs}"


def between_outer_legs(placed: Placed) -> Term:
    shell = placed.frame.shell
    assert shell.ds is not None
    return placed.section.b - 2 * shell.cover - shell.ds


class ShearWorking:
    """Making one works what is required; `check` then works what is provided."""

    def __init__(
        self,
        sheet: Sheet,
        code: Edition,
        placed: Placed,
        forces: Shearing,
        stirrups: Stirrups | None,
        *,
        trial: bool = True,
    ) -> None:
        """A `trial` has no stirrups yet, and takes it that the minimum will be provided."""
        self.sheet, self.code, self.placed, self.stirrups = sheet, code, placed, stirrups
        self.given, self.Vu = placed.frame.given, forces.Vu
        section, self.reinforced = placed.section, trial or stirrups is not None
        self.phi = shear_reduction_factor(sheet, code)
        self.given.show(sheet, "lambda")
        Nu = forces.Nu if forces.Nu and forces.Nu.value else None
        Ag = Nu and sheet.let("A_g", "Gross area", gross_area(placed))
        self.web = Web(section.b, section.d, self.given.fc, self.given.lambda_, section.As, Nu, Ag)
        self.fyt = self.given.fyt or self.given.fy
        if self.reinforced:
            self.fyt = shear.usable_strength(
                sheet, code, work_transverse_strength(sheet, self.given)
            )
            self.Av_s_min = shear.minimum_stirrups(sheet, code, self.web, self.fyt)
        self.has_minimum = trial
        if stirrups:
            self._show_stirrups(stirrups)
            self.has_minimum = at_least(self.Av_s.value, self.Av_s_min.value)
        self.Vc = self._concrete()
        self.phi_Vc = self.Vc and sheet.let(
            "phi_v V_c", "Design strength of concrete", self.phi * self.Vc, result="phi_Vc"
        )
        self.Vs_required: Value | None = None
        self.Av_s_required: Value | None = None
        if self.Vu and self.Vc and self.reinforced:
            self._requirement(self.Vu, self.Vc)
        self.twist: Twist | None = None
        self.phi_Vn: Value | None = None
        self.usable: Value | None = None  # less than that, where no shear is given
        self.needs_none = not (self.Vu and self.Vu.value)  # until the minimum is checked
        self._Tu = forces.Tu
        self._trial_limits: tuple[Value, Term | None] | None = None
        if trial:
            self._work_twist()

    def _show_stirrups(self, stirrups: Stirrups) -> None:
        sheet, designed = self.sheet, self.given.stirrup_spacing is None
        sheet.say(
            "Stirrups",
            stirrups.describe(self.code),
            because="the widest spacing that passes the checks below" if designed else "",
            result="stirrups",
            role="worked" if designed else "input",
        )
        self.s = sheet.results["stirrup_spacing"] = sheet.value("s", stirrups.spacing, LENGTH)
        self.A_leg = sheet.state(sheet.value("A_leg", stirrups.bar.Ab, AREA), "Area of one leg")
        provided = stirrups.legs * self.A_leg / self.s
        self.Av_s = sheet.let("A_v/s", "Stirrups provided", provided, AREA_PER_LENGTH)

    def _concrete(self) -> Value | None:
        if not self.web.As and shear.needs_tension_steel(self.code, min_stirrups=self.has_minimum):
            self.sheet.not_checked(
                f"Shear strength is not checked: below minimum stirrups, {self.code.name} takes "
                "it from the tension steel, which was not given."
            )
            return None
        Vc = shear.concrete_shear_strength(
            self.sheet, self.code, self.web, min_stirrups=self.has_minimum
        )
        self.sheet.results["Vc"] = Vc
        return Vc

    def _requirement(self, Vu: Value, Vc: Value) -> None:
        sheet, excess = self.sheet, Vu / self.phi - Vc
        self.Vs_required = sheet.let(
            "V_s,req",
            "Required shear reinforcement strength",
            excess if excess.value > 0 else greatest(excess, sheet.value("", 0, FORCE)),
            result="Vs_required",
        )
        self.Av_s_required = sheet.let(
            "A_v,req/s",
            "Stirrups for shear",
            self.Vs_required / (self.fyt * self.web.d),
            AREA_PER_LENGTH,
            clause=self.code[shear.VS],
            result="Av_s_required",
        )

    def _work_twist(self) -> None:
        if self._Tu:
            self.twist = work_twist(
                self.sheet, self.code, self.placed, self.web, self.phi, self.fyt, self._Tu
            )

    def _limits(self, Vs: Value) -> tuple[Value, Term | None]:
        """The maximum spacing along the beam, and of legs across it."""
        limits = shear.spacing_limits(self.sheet, self.code, self.web, Vs)
        along, clause = limits.along, self.code[shear.SPACING]
        if self.twist:
            along = least(
                *along.operands, *torsion.greatest_stirrup_spacing(self.code, self.twist.core)
            )
            clause += f", {self.code[torsion.SPACING]}"
        s_max = self.sheet.let(
            "s_max",
            "Maximum spacing",
            along,
            clause=clause,
            because=limits.because,
            result="s_max",
        )
        return s_max, limits.across

    def _Vs_needed(self) -> Value:
        return self.Vs_required or self.sheet.value("V_s,req", 0, FORCE)

    def trial_limits(self) -> tuple[Value, Term | None]:
        self._trial_limits = self._trial_limits or self._limits(self._Vs_needed())
        return self._trial_limits

    def legs_needed(self) -> int:
        across = self.trial_limits()[1]
        gaps = whole_above(between_outer_legs(self.placed).value / across.value) if across else 1
        return max(gaps + 1, 2)

    def spacing_needed(self, legs: int, target: float = 1.0) -> float:
        """For strength ratios of at most `target`, as far as the section allows."""
        per_leg = [self.Av_s_min.value / legs]
        if self.Vu and self.Vc and self.Vs_required:
            Vs = self.Vu.value / (target * self.phi.value) - self.Vc.value
            most = shear.stirrup_strength_limit(self.sheet, self.code, self.web).value
            Vs = max(min(Vs, most), self.Vs_required.value)
            per_leg.append(Vs / (self.fyt.value * self.web.d.value * legs))
        if self.twist:
            for_shear = self.Av_s_required.value if self.Av_s_required else 0.0
            per_leg.append((for_shear / legs + self.twist.At_s.value) / target)
        return min(self.given.stirrup.Ab / max(per_leg), self.trial_limits()[0].value)

    def check(self) -> None:
        Vs = self._check_strength()
        self._work_twist()
        if self.twist:
            self._check_torsion(self.twist)
        self._check_minimum()
        if self.stirrups and Vs:
            self._check_spacing(self.stirrups, Vs)

    def _check_strength(self) -> Value | None:
        """Returns the Vs provided."""
        sheet, code, phi, Vs = self.sheet, self.code, self.phi, None
        if self.stirrups:
            if self.Av_s_required and self.Av_s_required.value > 0:
                spacing = self.stirrups.legs * self.A_leg / self.Av_s_required
                sheet.let("s_req", "Spacing for shear strength", spacing, result="s_required")
            strength = self.Av_s * self.fyt * self.web.d
            Vs = sheet.let(
                "V_s", "Strength of stirrups", strength, clause=code[shear.VS], result="Vs"
            )
        if self.Vc is None:
            return Vs
        Vs_max = shear.stirrup_strength_limit(sheet, code, self.web)
        self.phi_Vn = self.phi_Vc
        if Vs:
            counted = Vs if at_most(Vs.value, Vs_max.value) else least(Vs, Vs_max)
            self.phi_Vn = sheet.let("phi_v V_n", "Design shear strength", phi * (self.Vc + counted))
        assert self.phi_Vn is not None
        sheet.results["phi_Vn"] = self.phi_Vn
        if self.Vu:
            enlarge = "Enlarge the section, or use stronger concrete."
            limit = sheet.let("phi_v V_max", "Limit of the section", phi * (self.Vc + Vs_max))
            fits = at_most(self.Vu.value, limit.value)
            advice = (MORE_STIRRUPS if Vs else "Add stirrups.") if fits else enlarge
            clause = code[shear.SHEAR_STRENGTH]
            sheet.check(
                "shear", "Shear strength", self.Vu, self.phi_Vn, clause=clause, advice=advice
            )
            clause = code[shear.SECTION_LIMIT]
            sheet.check(
                "shear_section", "Section for shear", self.Vu, limit, clause=clause, advice=enlarge
            )
        return Vs

    def _check_torsion(self, twist: Twist) -> None:
        sheet, code, stirrups = self.sheet, self.code, self.stirrups
        if self.Vc:
            Vu = self.Vu or sheet.value("V_u", 0, FORCE)
            torsion.check_section(
                sheet, code, self.web, twist.core, self.phi, self.Vc, Vu, twist.Tu
            )
        clause = code[torsion.WITH_SHEAR]
        if stirrups is None or stirrups.legs < 2:
            because, advice = "there is no closed stirrup", "Use stirrups of two legs or more."
            sheet.verdict(
                "torsion",
                "Stirrups for torsion",
                passed=False,
                because=because,
                clause=clause,
                advice=advice,
            )
            return
        needed = twist.At_s
        if self.Av_s_required:
            share = twist.At_s + self.Av_s_required / stirrups.legs
            description = "Outer leg, for shear and torsion"
            needed = sheet.let("A_leg,req/s", description, share, AREA_PER_LENGTH, clause=clause)
        leg = sheet.let("A_leg/s", "Outer leg provided", self.A_leg / self.s, AREA_PER_LENGTH)
        sheet.check(
            "torsion", "Stirrups for torsion", needed, leg, clause=clause, advice=MORE_STIRRUPS
        )

    def _check_minimum(self) -> None:
        sheet, code, frame = self.sheet, self.code, self.placed.frame
        clause, because = code[shear.MIN_STIRRUPS], ""
        if self.twist:
            clause = code[torsion.MIN_STIRRUPS]
        elif self.Vu is None:
            return
        elif not self.has_minimum:
            hf = frame.flange.hf if frame.flange else None
            exemption = shear.stirrup_exemption(code, self.web.bw, self.placed.section.h, hf)
            exemption = exemption if self.phi_Vc else ""  # it holds up to a φVc that is unknown
            trigger = shear.stirrup_trigger(sheet, code, self.web, self.phi, self.phi_Vc, exemption)
            assert trigger is not None
            clause, because = code[shear.TRIGGER], compare(self.Vu, trigger)
            if at_most(self.Vu.value, trigger.value):
                self.needs_none, because = True, f"none are required: {because}"
                sheet.verdict(
                    "min_stirrups",
                    "Minimum stirrups",
                    passed=True,
                    because=because,
                    clause=clause,
                    advice="",
                )
                return
        if self.stirrups is None:
            sheet.verdict(
                "min_stirrups",
                "Minimum stirrups",
                passed=False,
                because=f"there are none, but {because or 'torsion needs them'}",
                clause=clause,
                advice="Add stirrups.",
            )
            return
        sheet.check(
            "min_stirrups",
            "Minimum stirrups",
            self.Av_s_min,
            self.Av_s,
            clause=clause,
            because=because,
            advice=MORE_STIRRUPS,
            detailing=True,
        )

    def _check_spacing(self, stirrups: Stirrups, provided: Value) -> None:
        sheet, clause = self.sheet, self.code[shear.SPACING]
        width = between_outer_legs(self.placed) if stirrups.legs > 1 else self.web.bw
        gap = width / (stirrups.legs - 1) if stirrups.legs > 2 else width
        Vs = self._Vs_needed()
        if self.Vu is None:
            # The strength reported is all usable only at the spacing that suits it.
            full = shear.spacing_limits(sheet.scratch(), self.code, self.web, provided)
            close_across = full.across is None or at_most(gap.value, full.across.value)
            if close_across and at_most(self.s.value, full.along.value):
                Vs = provided
            elif self.Vc:
                half = shear.halving_shear(self.code, self.web)
                self.usable = sheet.let(
                    "phi_v V_lim",
                    "Maximum shear at this spacing",
                    self.phi * (self.Vc + half),
                    clause=clause,
                    because="a greater shear would halve the maximum spacing",
                    result="phi_Vn_at_spacing",
                )
        s_max, across = self._limits(Vs)
        check = partial(sheet.check, "stirrup_spacing", clause=clause, detailing=True)
        check("Stirrup spacing", self.s, s_max, advice="Space the stirrups closer.")
        if across and gap.value > 0:
            check(
                "Legs across the width",
                sheet.let("s_leg", "Spacing of legs", gap),
                sheet.let("s_leg,max", "Maximum spacing of legs", across, clause=clause),
                advice="Add legs.",
            )
