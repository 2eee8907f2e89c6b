"""The immediate and long-term deflection of one span."""

from collections.abc import Sequence
from dataclasses import dataclass

from designs.engine.aci import deflection as rules
from designs.engine.aci.combinations import ROOF
from designs.engine.aci.materials import modulus_of_rupture
from designs.engine.calc.measures import LENGTH, MOMENT, SPAN, Measure, Unit
from designs.engine.calc.numbers import at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, compare, total
from designs.engine.mechanics.beam import Effect
from designs.engine.mechanics.piecewise import Piecewise
from designs.engine.members.common.materials import work_concrete_modulus
from designs.engine.members.common.spans.actions import tidy
from designs.engine.members.common.spans.closed_forms import formulas, times
from designs.engine.members.common.spans.least_depth import (
    depth_required,
)
from designs.engine.members.common.spans.loading import SIGNS, Span
from designs.engine.members.common.spans.member import Group, Member
from designs.engine.members.common.spans.system import UniformLoads
from designs.engine.members.common.spans.trials import Checked

DEAD, LIVE = ("D", "F", "H"), ("L", *ROOF)
FLEXED = Measure(
    "stiffness times deflection", Unit("kip*in**3", 1e3, 1 + 3j), Unit("kN*m**3", 1e12, 1 + 3j)
)


@dataclass(frozen=True, slots=True)
class Moduli:
    Ec: Value
    n: Value
    fr: Value


@dataclass(frozen=True, slots=True)
class _Stage:
    """A span under the dead load and a share of the live."""

    tag: str
    name: str
    shape: Piecewise  # its deflection times EI
    Ie: Value
    w: Term | None  # where a handbook formula applies


def least_depth(sheet: Sheet, member: Member[Group], span: Span) -> float:
    loading = member.loading
    return depth_required(sheet, loading.code, loading.given, loading.beam, span.bay).value


def is_excused(sheet: Sheet, member: Member[Group], span: Span) -> bool:
    deep_enough = at_most(least_depth(sheet, member, span), member.h.value)
    return deep_enough and not member.loading.given.limits_long_term


def work_moduli(sheet: Sheet, member: Member[Group], Es: Value) -> Moduli:
    code, given = member.loading.code, member.loading.given
    Ec = work_concrete_modulus(sheet, code, given)
    n = sheet.let("n", "Modular ratio", Es / Ec)
    return Moduli(Ec, n, modulus_of_rupture(sheet, code, given.fc, given.lambda_))


def work_section(
    sheet: Sheet, member: Member[Group], group: Group, moduli: Moduli
) -> tuple[Value, Value, Value]:
    """Mcr, Ig and Icr."""
    code, flange = member.loading.code, member.flange
    if len(member.groups) > 1:
        because = f"{group.label}, {group.section.As}, {group.section.d}"
        clause = code[rules.ONE_SECTION]
        sheet.say("Section for stiffness", group.title, clause=clause, because=because)
    outline = (flange.bf, flange.hf) if flange else None
    Ig, yt = rules.gross_inertia(sheet, member.b, member.h, outline, group.place.face)
    Mcr = rules.cracking_moment(sheet, code, moduli.fr, Ig, yt)
    return Mcr, Ig, rules.cracked_inertia(sheet, group.section, moduli.n)


class SpanDeflection(Checked):
    """One span, moving down, or with a sign of −1 up."""

    def __init__(
        self,
        sheet: Sheet,
        member: Member[Group],
        loads: UniformLoads,
        moduli: Moduli,
        span: Span,
        sign: int,
    ) -> None:
        self.member, self.loads, self.moduli = member, loads, moduli
        self.span, self.sign = span, sign
        self.code, self.given = member.loading.code, member.loading.given
        self.title = span.name + (", upward" if sign < 0 else "")
        self.limit = rules.LIMITS[self.given.deflection_limit]
        self.excused = is_excused(sheet, member, span)
        self.group = member.main(span, "top" if span.cantilever == (sign > 0) else "bottom")
        ends = span.bay.ends
        self.middle = span.length * (ends.index("free") if span.cantilever else 0.5)
        self.dead = [effect for effect in span.effects if effect.case in DEAD]
        self.live = self._live_effects()
        self.closed = formulas(member.loading) if sign > 0 else None
        self.softest, self.borrows = self.group, False
        self.stiffness: dict[str, Value] = {}  # by the tag of each stage
        self.behind: SpanDeflection | None = None  # the span on which an overhang turns
        if span.cantilever and "pin" in ends:
            spans = member.loading.spans
            self.behind = SpanDeflection(
                sheet, member, loads, moduli, spans[1 if ends[0] == "free" else -2], 1
            )
        self.try_out(sheet.system)

    def _live_effects(self) -> list[Effect]:
        """Floor live load and the worst of the roof loads, on the spans where they add."""
        adding = [
            (effect, move)
            for effect in self.span.effects
            if effect.case in LIVE and (move := self.sign * effect.deflection(self.middle)) >= 0
        ]
        roof = max(ROOF, key=lambda case: sum(move for each, move in adding if each.case == case))
        return [effect for effect, _ in adding if effect.case in ("L", roof)]

    def _sum(self, action: str, share: float, sign: int) -> Piecewise:
        diagram = Piecewise.line(self.span.length)
        for effects, factor in ((self.dead, 1.0), (self.live if share else [], share)):
            for effect in effects:
                diagram = diagram.plus(getattr(effect, action), sign * factor)
        return diagram

    def _uniform(self, share: Value | float) -> Term | None:
        dead, live = ([self.loads.service[e.case] for e in each] for each in (self.dead, self.live))
        if live and isinstance(share, Value):
            live = [share * total(live)]
        parts = dead + (live if share else [])
        return total(parts) if parts else None

    def _stage(
        self, sheet: Sheet, tag: str, name: str, share: Value | float, section: Sequence[Value]
    ) -> _Stage:
        face, amount = self.group.place.face, share.value if isinstance(share, Value) else share
        w = self._uniform(share) if self.closed else None
        symbol, description = f"M_a,{tag}", f"Service moment, {name}"
        if w and self.closed:
            moment = times(self.closed.moments[face], w * self.given.spans[0] ** 2)
            Ma = sheet.let(symbol, description, moment)
        else:
            peak = self._sum("moment", amount, SIGNS[face]).peak()[1]
            Ma = sheet.value(symbol, peak if peak > self.member.loading.moment_noise else 0, MOMENT)
            sheet.state(Ma, description, because=f"by analysis: the greatest at the {face} face")
        Ie = rules.effective_inertia(sheet, self.code, f"I_e,{tag}", Ma, *section)
        if self.behind:
            other = self.behind.stiffness.get(tag, self.behind.stiffness["D"])
            if not at_most(Ie.value, other.value):
                because = f"that of {self.behind.title}, which is less and lets the overhang turn"
                Ie = sheet.state(other.named(Ie.symbol), "Taken instead", because=because)
                self.borrows = True
                self.softest = self.behind.group if tag == "D+L" else self.softest
        self.stiffness[tag] = Ie
        return _Stage(tag, name, self._sum("deflection", amount, self.sign), Ie, w)

    def _immediate(self, sheet: Sheet, stage: _Stage, x: float) -> Value:
        symbol, description = f"Delta_{stage.tag}", f"Deflection, {stage.name}"
        rigidity = self.moduli.Ec * stage.Ie
        if stage.w and self.closed:
            top, bottom = self.closed.deflection
            load = times((top, 1), stage.w * self.given.spans[0] ** 4)
            return sheet.let(symbol, description, load / (bottom * rigidity))
        flexed = sheet.state(
            sheet.value(f"K_{stage.tag}", stage.shape(x), FLEXED),
            f"Deflection times $E I$, {stage.name}",
            because="by analysis",
        )
        return sheet.let(symbol, description, flexed / rigidity)

    def _worst_place(self, stages: Sequence[_Stage], creep: float) -> float:
        dead, whole, sustained = (each.shape.scaled(1 / each.Ie.value) for each in stages)
        checked = whole.plus(dead, -1.0) if self.live else dead
        if self.live and dead(self.middle) < 0:  # the dead load lifts it, which earns no relief
            checked = stages[1].shape.plus(stages[0].shape, -1.0).scaled(1 / stages[1].Ie.value)
        if self.live and self.limit.long_term:
            checked = checked.plus(sustained, creep)
        x, most = checked.peak()
        return tidy(x, self.span) if most > 1e-9 * self.moduli.Ec.value else self.middle

    def work(self, sheet: Sheet) -> None:
        section = work_section(sheet, self.member, self.group, self.moduli)
        share = self.given.sustained_live
        dead = whole = sustained = self._stage(sheet, "D", "dead", 0, section)
        if self.live:
            whole = self._stage(sheet, "D+L", "dead and live", 1, section)
        if self.live and share.value:
            sustained = self._stage(sheet, "sus", "sustained", share, section)
        creep = rules.creep_factor(sheet, self.code, self.group.section)
        x = self._worst_place((dead, whole, sustained), creep.value)
        if not self.closed:
            spans = sorted({span + 1 for effect in self.live for span in effect.loaded})
            loaded = spans and len(self.given.spans) > 1
            because = f"spans with live load: {', '.join(map(str, spans))}" if loaded else ""
            place = sheet.value("x", self.span.start + x, SPAN)
            sheet.state(place, "Place of the greatest, from the left end", because=because)
        under_dead = creeping = self._immediate(sheet, dead, x)
        live = sheet.value("Delta_L", 0, LENGTH)
        if self.live:
            before: Term = under_dead
            because = ""
            if under_dead.value < 0 and not at_most(dead.Ie.value, whole.Ie.value):
                before = under_dead * dead.Ie / whole.Ie
                because = "cracking is not counted on to lift it further"
            added = self._immediate(sheet, whole, x) - before
            live = sheet.let("Delta_L", "Deflection from live load", added, because=because)
        if sustained is not dead:
            creeping = self._immediate(sheet, sustained, x)
        later, because = live + creep * creeping if self.live else creep * creeping, ""
        if self.live and creeping.value < 0:
            later, because = live, "creep acts the other way, and gives no relief at first"
        long_term = sheet.let("Delta_LT", "Long-term: live load and creep", later, because=because)
        sheet.results |= {
            "Ie": whole.Ie,
            "deflection_dead": under_dead,
            "deflection_live": live,
            "deflection_long_term": long_term,
        }
        self._check(sheet, long_term if self.limit.long_term else live)

    def _check(self, sheet: Sheet, deflection: Value) -> None:
        clause, span = self.code[rules.LIMIT_CLAUSE], self.span
        length = sheet.value("ell", span.clear if span.cantilever else span.length, SPAN)
        self.allowed = sheet.let("Delta_max", "Limit", length / self.limit.divisor, clause=clause)
        self.use = deflection.value / self.allowed.value
        if self.excused:
            sheet.text(
                f"For information, as the depth excuses it: {compare(deflection, self.allowed)}."
            )
        elif self.limit.long_term or set(LIVE) & set(self.member.loading.cases):
            description = f"{'Long-term' if self.limit.long_term else 'Live-load'} deflection"
            advice = "Deepen the section, or give it more steel."
            sheet.check(
                "deflection", description, deflection, self.allowed, clause=clause, advice=advice
            )
        else:
            sheet.not_checked(
                "Deflection is not checked: its limit is on live load, and none was given."
            )
