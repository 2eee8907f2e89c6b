"""Where each group of bars ends, and whether it is developed there."""

from collections.abc import Sequence
from dataclasses import dataclass

from designs.engine.aci import hooks
from designs.engine.aci import spans as rules
from designs.engine.aci.development import (
    TOP_BAR_DEPTH,
    EmbeddedBar,
    check_high_strength_confinement,
    tension_development,
)
from designs.engine.aci.edition import Constant
from designs.engine.calc.measures import FORCE, LENGTH, SPAN
from designs.engine.calc.numbers import at_most, round_up
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, least, scaled
from designs.engine.members.common.spans.loading import Span
from designs.engine.members.common.spans.member import Group, Member
from designs.engine.members.common.spans.trials import Checked, check_the_rest, highest, to_show

DEVELOPMENT = "Bar Lengths and Development"
LENGTH_STEP = Constant(3, 50, LENGTH)
SMALLER = "Use smaller bars, or hook the bars at the ends of the member."
WAYS, SIDES = (-1, 1), ("left", "right")


@dataclass(frozen=True, slots=True)
class End:
    """One end of a group of bars. Places are from the member's left end."""

    way: int
    span: Span  # the last in which the bars are needed
    peak: float  # of the moment, at its nearest to this end
    needed_to: float  # where the moment runs out, or other bars take over
    stressed: bool  # there is still a moment at that point
    at: float
    anchored: bool  # in the end support, from which it takes a moment
    outermost: bool  # it has reached the member's end

    @property
    def available(self) -> float:
        return max(self.way * (self.at - self.peak), 0.0)


def embedded(sheet: Sheet, member: Member[Group], group: Group, Ktr: Value | None) -> EmbeddedBar:
    code, given, bar = member.loading.code, member.loading.given, group.bar
    assert bar is not None
    below = group.section.dt.value if group.place.face == "top" else group.cover
    spacing = group.clear_spacing
    return EmbeddedBar(
        bar,
        given.fc,
        given.fy,
        given.lambda_,
        sheet.value("c_c", group.cover, LENGTH),
        None if spacing is None else sheet.value("s_c", spacing, LENGTH),
        top_bar=not at_most(below - bar.db / 2, code[TOP_BAR_DEPTH].value),
        Ktr=Ktr,
    )


def can_be_developed(group: Group) -> bool:
    """An area has no length, and bars that overlap or stand outside the concrete no bond."""
    spacing = group.clear_spacing
    return group.bar is not None and group.cover > 0 and (spacing is None or spacing > 0)


class Run(Checked):
    """A group of bars from end to end. `Ktr` is the formula of the stirrups along it, if any."""

    def __init__(
        self, sheet: Sheet, member: Member[Group], group: Group, Ktr: Term | None = None
    ) -> None:
        self.member, self.group, self.title, self._Ktr = member, group, group.title, Ktr
        self.loading, self.code, self.given = (
            member.loading,
            member.loading.code,
            member.loading.given,
        )
        self.width = self.given.support_width
        scratch = sheet.scratch()
        self._bar = self._embedded(scratch)
        self.ld = tension_development(scratch, self.code, self._bar).ld
        self.extension = rules.extension(group.section.d, self._bar.db(sheet))
        self.ends = [self._end(sheet, way) for way in WAYS]
        self.start, self.end = (end.at for end in self.ends)
        self.Mn_at_end = dict.fromkeys(WAYS, group.trial.result("Mn"))  # less where bars are cut
        self.try_out(sheet.system)

    def _embedded(self, sheet: Sheet) -> EmbeddedBar:
        description, because = "Transverse reinforcement index", "at the widest stirrups along it"
        Ktr = sheet.let("K_tr", description, self._Ktr, because=because) if self._Ktr else None
        return embedded(sheet, self.member, self.group, Ktr)

    def _limit(self, way: int) -> float:
        """The farthest that a bar can reach. A support of unknown width ends at its centre."""
        beam, side = self.loading.beam, way > 0
        if beam.supports[-side] == "free":
            return side * beam.length - way * self.member.cover.value
        beyond = self.width.value / 2 - self.member.cover.value if self.width.value else 0.0
        return side * beam.length + way * beyond

    def _needed(self, way: int) -> tuple[Span, float, float]:
        """The last span, and in it the peak of the moment and the end of the need for bars."""
        place, side = self.group.place, way > 0
        if place.support is None:
            span, x = place.span, place.x
            reach = place.reaches[0] if place.reaches else None
            if reach is None:
                return span, x, x
            near = span.tension(place.face).above(place.Mu * (1 - 1e-9))
            tops = [each[side] for each in near if reach.start <= each[side] <= reach.end] or [x]
            return span, tops[-side], reach.end if side else reach.start
        index = place.support - (not side)
        if not 0 <= index < len(self.loading.spans):
            return place.span, place.span.faces[side], side * place.span.length
        span = self.loading.spans[index]
        reaches = [(each.start, each.end)[side] for each in place.reaches if each.span is span]
        return span, span.faces[not side], reaches[0] if reaches else (not side) * span.length

    def _end(self, sheet: Sheet, way: int) -> End:
        place, side, ld = self.group.place, way > 0, self.ld.value
        span, peak, edge = self._needed(way)
        hair = 1e-7 * span.length
        stressed = span.tension(place.face)(edge - way * hair) > 1e-3 * place.Mu > 0
        last = span is self.loading.spans[-side] and abs(edge - side * span.length) < hair
        anchored = last and (stressed or place.support == side * len(self.loading.spans))
        clear = sheet.value("", span.clear, SPAN) if place.face == "top" else None
        past = rules.extension(self.group.section.d, self._bar.db(sheet), clear).value
        reach = max(way * edge + (max(past, ld) if stressed else past), way * peak + ld)
        if place.face == "bottom" and not span.cantilever:
            reach = max(reach, way * span.faces[side] + self.code[rules.INTO_SUPPORT].value)
        at = self.rounded(span.start + way * reach, way)
        limit = self._limit(way)
        outermost = anchored or span.bay.ends[side] == "free" or way * (at - limit) >= 0
        peak, edge = span.start + peak, span.start + edge
        return End(way, span, peak, edge, stressed, limit if outermost else at, anchored, outermost)

    def rounded(self, at: float, way: int) -> float:
        """Outward, to a round figure from the support at which a fixer would measure it."""
        place, step = self.group.place, self.code[LENGTH_STEP].value
        origin = place.span.start + (way > 0) * place.span.length
        origin = origin if place.support is None else place.position
        return origin + way * round_up(way * (at - origin) - 1e-6 * step, step)

    def hooked(self, end: End) -> bool:
        if end.anchored:
            return not at_most(self.ld.value, self.width.value - self.member.cover.value)
        return end.outermost and self.given.hooked_ends

    def work(self, sheet: Sheet) -> None:
        code, bar = self.code, self._embedded(sheet)
        ld = tension_development(sheet, code, bar, result="ld").ld
        check_high_strength_confinement(sheet, code, bar, "" if self.given.slab else "beam")
        free = [end for end in self.ends if not end.anchored]
        ldh = ld
        if any(map(self.hooked, free)):
            ldh = hooks.hook_development(sheet, code, bar, hooks.Hook(side_cover=self.group.cover))
        if free:
            pairs = [(end, ldh if self.hooked(end) else ld) for end in free]
            end, needed = min(pairs, key=lambda pair: pair[0].available / pair[1].value)
            available = sheet.state(
                sheet.value("ell_avail", end.available, LENGTH),
                "From the peak moment to the bars' end",
                because=f"to the {SIDES[end.way > 0]}, where it is least",
                result="ld_available",
            )
            self._check(
                sheet,
                "Development of bars",
                needed,
                available,
                code[rules.DEVELOPED[self.given.slab]],
            )
        if any(end.anchored for end in self.ends):
            self._check_anchorage(sheet, bar, ld)
        if self.group.place.face == "bottom":
            self._check_embedment(sheet, free)
            self._check_zero_moment(sheet, free)

    def _check(
        self,
        sheet: Sheet,
        what: str,
        needed: Value,
        room: Value,
        clause: str,
        advice: str = SMALLER,
    ) -> None:
        sheet.check("development", what, needed, room, clause=clause, advice=advice, detailing=True)

    def _check_anchorage(self, sheet: Sheet, bar: EmbeddedBar, ld: Value) -> None:
        code, clause = self.code, self.code[rules.DEVELOPED[self.given.slab]]
        side, tail = code[hooks.SIDE_COVER], code[hooks.TAIL_COVER]
        end = next(end for end in self.ends if end.anchored)
        needed, cover = ld, self.member.cover
        if self.hooked(end):
            hook = hooks.Hook(side.value, tail.value, in_column_core=True)
            needed = hooks.hook_development(sheet, code, bar, hook)
            cover = max(cover, tail, key=lambda each: each.value)
            sheet.assume(
                f"Hooks in an end support lie inside its steel, with {side} of side cover and "
                f"{tail} over the tail."
            )
        if self.width.value and end.span.bay.ends[end.way > 0] != "free":
            room = sheet.let("ell_sup", "Room in the support", self.width - cover)
            advice = "Use smaller bars, or a wider support."
            self._check(sheet, "Anchorage in the end support", needed, room, clause, advice)
        else:
            sheet.not_checked(
                f"Anchorage of the bars at {self.title} is not checked: the size of what holds "
                f"them is not known. They need {ld} beyond its face"
                + (f", or a standard hook with {needed}." if needed is not ld else ".")
            )

    def is_simple(self, end: End) -> bool:
        """The bars are in tension up to a pin at the member's end."""
        span, side = end.span, end.way > 0
        at_face = end.way * (end.needed_to - span.start - span.faces[side]) > -1e-4 * span.length
        return at_face and span is self.loading.spans[-side] and span.bay.ends[side] == "pin"

    def bond_limit(self, sheet: Sheet, end: End, Mn: Value) -> Term | None:
        """The longest ℓd that keeps pace with the moment as it rises from zero."""
        span, side = end.span, end.way > 0
        x = end.needed_to - span.start - end.way * 1e-7 * span.length
        Vu = sheet.value("V_u", span.shears[side](x), FORCE)
        idle = Vu.value * span.length <= self.loading.moment_noise or not self.group.place.Mu
        if end.stressed or span.cantilever or idle or self.hooked(end):
            return None
        if self.is_simple(end):
            beyond = max(end.way * (end.at - span.start - side * span.length), 0.0)
            pressed = self.loading.reaction_range(span.bay.nodes[side])[0] >= 0
            factor = rules.CONFINED_END if pressed else 1
            return scaled(factor, Mn) / Vu + sheet.value("ell_a", beyond, LENGTH)
        beyond = max(end.way * (end.at - end.needed_to), 0.0)
        return Mn / Vu + least(sheet.value("ell_a", beyond, LENGTH), self.extension)

    def _check_embedment(self, sheet: Sheet, ends: Sequence[End]) -> None:
        code, given = self.code, self.given
        supports = {end.span.bay.ends[end.way > 0] for end in ends if end.outermost} - {"free"}
        if not supports:
            return
        simple = supports == {"pin"} and given.end_support == "unrestrained"
        into = rules.least_embedment(code, simple_slab=given.slab and simple)
        clause, room = code[rules.EMBEDMENT[given.slab]], self.width - self.member.cover
        if not self.width.value:
            far = f"at least {into} " if into.value else ""
            sheet.not_checked(
                "Anchorage of bottom bars is not checked at the end supports, whose width is not "
                f"given. They must run {far}into them ({clause})."
            )
        elif not at_most(into.value, room.value):
            room = sheet.let("ell_sup", "Room in the support", room)
            what, advice = "Bottom bars into the end support", "Widen the support."
            self._check(sheet, what, into, room, clause, advice)

    def _check_zero_moment(self, sheet: Sheet, ends: Sequence[End]) -> None:
        code, slab = self.code, self.given.slab
        clause, limits = code[rules.ZERO_MOMENT[slab]], []
        for end in ends:
            limit = self.bond_limit(sheet, end, self.Mn_at_end[end.way])
            if (
                limit
                and self.is_simple(end)
                and not self.width.value
                and limit.value < self.ld.value
            ):
                short = sheet.value("", self.ld.value - limit.value, LENGTH)
                sheet.not_checked(
                    f"The bars at {self.title} must run {short} past the centre of the end "
                    f"support, or be hooked ({clause}). Its width is not given to check this."
                )
            elif limit:
                limits.append((limit, end))
        if limits:
            limit, end = min(limits, key=lambda pair: pair[0].value)
            point = "support's centre" if self.is_simple(end) else "point of inflection"
            because = f"$V_u$ is at the {SIDES[end.way > 0]} {point}, and $ell_a$ beyond it"
            if self.Mn_at_end[end.way] is not self.group.trial.result("Mn"):
                because += "; $M_n$ is that of the bars that do not stop short"
            longest = sheet.let(
                "ell_d,max", "Longest allowed at zero moment", limit, because=because
            )
            self._check(sheet, "Bar size at zero moment", self.ld, longest, clause)


def work_development(sheet: Sheet, member: Member[Group], runs: Sequence[Run]) -> None:
    """Opens its section; the kind then tables its bars under it."""
    sheet.section(DEVELOPMENT)
    if len(runs) < len(member.groups):
        sheet.not_checked(
            "Development is not checked where only an area was given, or the bars do not fit."
        )
    if not runs:
        return
    first = highest((run, run.trial.ratios.get("development", 0)) for run in runs)
    shown = to_show(runs, [first])
    with sheet.unreported():
        for run in shown:
            sheet.heading(f"{run.title}: {run.group.label}")
            run.work(sheet)
    sheet.results |= first.trial.results
    for run in runs:
        for note in run.trial.assumptions:
            sheet.assume(note)
    sheet.table(
        f"Bars, from the left end. They pass the point of zero moment by $d$ and 12$d_b$, and at "
        f"the top by $ell_n$/16 ({member.loading.code[rules.CUT_OFF[member.loading.given.slab]]})",
        ["Place", "Bars", *(f"{name} ({sheet.label(SPAN)})" for name in ("From", "To")), "Hooks"]
        + [f"{name} ({sheet.label(LENGTH)})" for name in ("$ell_d$", "$ell_avail$")]
        + ["All checks"],
        (
            [
                run.title,
                run.group.label,
                *(sheet.number(round(x, 6), SPAN) for x in (run.start, run.end)),
                _hooks(run),
                run.ld.number(),
                run.trial.cell("ld_available"),
                run.trial.outcome,
            ]
            for run in runs
        ),
    )
    check_the_rest(sheet, runs, shown)


def _hooks(run: Run) -> str:
    sides = [name for name, end in zip(SIDES, run.ends, strict=True) if run.hooked(end)]
    return ", ".join(sides) or "–"
