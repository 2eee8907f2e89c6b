"""The flexure parts of the sheet."""

from collections.abc import Sequence

from designs.engine.aci.edition import Edition
from designs.engine.aci.flexural_steel import AXIAL_LIMIT, LEAST_STRAIN
from designs.engine.aci.flexural_strength import Strength, behaviour
from designs.engine.aci.strength import DESIGN_STRENGTH, PHI_TENSION
from designs.engine.calc.measures import MOMENT
from designs.engine.calc.numbers import at_least
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, compare, total
from designs.engine.members.beam_section.forces import Forces, Loading, governing, magnitude
from designs.engine.members.common.section.bar_design import Design, show_alternatives, why_chosen
from designs.engine.members.common.section.detailing import check_crack_control
from designs.engine.members.common.section.flexure import (
    Bending,
    check_area,
    gross_area,
    work_requirement,
    work_strength,
)
from designs.engine.members.common.section.placing import Placed, turn_over
from designs.engine.rebar import Bars

AREA_SECTION = "Area of Reinforcement"
STRENGTH_SECTION = "Flexural Strength"


def bending_of(sheet: Sheet, loading: Loading, forces: Forces) -> Bending:
    """Prints the factored forces."""
    Mu = loading.work(sheet, forces, "M")
    if Mu:
        sheet.results["Mu"] = Mu
    return Bending(magnitude(Mu), loading.work(sheet, forces, "N"))


def _work_combination(
    sheet: Sheet, code: Edition, loading: Loading, placed: Placed, forces: Forces
) -> None:
    bending = bending_of(sheet, loading, forces)
    required = work_requirement(sheet, code, placed, bending)
    check_area(sheet, code, placed, required)
    work_strength(sheet, code, placed, bending, required)


def _governing(
    sheet: Sheet, code: Edition, loading: Loading, placed: Placed, candidates: list[Forces]
) -> list[Forces]:
    trials = [sheet.scratch() for _ in candidates]
    if len(candidates) > 1:
        for trial, forces in zip(trials, candidates, strict=True):
            _work_combination(trial, code, loading, placed, forces)
    return governing(candidates, trials, "flexure")


def work_bending(
    sheet: Sheet, code: Edition, loading: Loading, placed: Placed, designs: Sequence[Design]
) -> Strength | None:
    """The governing combination in full, then any other that needs to be seen."""
    candidates = loading.bending()
    if not loading.has("M"):
        candidates = [min(loading.every, key=lambda forces: forces["N"])]
    first, *others = _governing(sheet, code, loading, placed, candidates)
    sheet.section("Load")
    bending = bending_of(sheet, loading, first)
    as_column = bending.Nu and at_least(bending.Nu.value, _column_force(placed).value)
    if as_column and not loading.has("M"):
        sheet.assume("The flexural strength is for bending alone, without the axial compression.")
        bending = Bending()
    sheet.section(AREA_SECTION)
    required = work_requirement(sheet, code, placed, bending)
    _say_bars(sheet, placed, designs)
    check_area(sheet, code, placed, required)
    sheet.section(STRENGTH_SECTION)
    strength = work_strength(sheet, code, placed, bending, required)
    if required.steel:
        sheet.summary["Steel required"] = ", ".join(
            str(area) for area in (required.steel.As, required.steel.As_prime) if area
        )
    if strength:
        kind = behaviour(placed.frame.materials, strength.eps_t)
        c_over_d = strength.c.value / placed.section.d.value
        against = f" against {bending.Mu}" if bending.Mu else ""
        sheet.summary["Flexure"] = f"{strength.phi_Mn}{against}"
        sheet.summary["Ductility"] = f"$c/d$ = {c_over_d:.3f}, {strength.eps_t}: {kind}"
    with sheet.unreported():
        for forces in others:
            sheet.section(f"Flexure under {forces.combination.label}")
            _work_combination(sheet, code, loading, placed, forces)
        _work_reversal(sheet, code, loading, placed)
    return strength


def _say_bars(sheet: Sheet, placed: Placed, designs: Sequence[Design]) -> None:
    steel = placed.steel
    faces = {
        "bars": ("Tension", steel.tension),
        "compression_bars": ("Compression", steel.compression),
    }
    for name, (face, bars) in faces.items():
        if not isinstance(bars, Bars):
            continue
        sheet.results[name] = str(bars)
        if name not in placed.frame.given.typed:
            sheet.say(f"{face} bars", str(bars), because=why_chosen(designs[0]))
    show_alternatives(sheet, designs)


def _work_reversal(sheet: Sheet, code: Edition, loading: Loading, placed: Placed) -> None:
    candidates = loading.bending(reversed_=True)
    if not candidates:
        return
    sheet.section("Reversed Moment")
    if not placed.As_prime:
        Mu = bending_of(sheet, loading, candidates[0]).Mu
        assert Mu is not None
        sheet.check(
            "flexure",
            "Strength under the reversed moment",
            Mu,
            sheet.value("phi M_n", 0, MOMENT),
            clause=code[DESIGN_STRENGTH],
            because="the face that it stretches has no steel",
            advice="Give that face bars, as compression bars.",
        )
        return
    turned = turn_over(sheet, placed)
    for forces in _governing(sheet, code, loading, turned, candidates):
        _work_combination(sheet, code, loading, turned, forces)
    check_crack_control(sheet, code, turned)


def _column_force(placed: Placed) -> Term:
    return AXIAL_LIMIT * placed.frame.materials.fc * gross_area(placed)


def check_axial_force(sheet: Sheet, code: Edition, loading: Loading, placed: Placed) -> None:
    """A beam in much compression is a column; and steel must carry any tension alone."""
    if not loading.has("N"):
        return
    sheet.section("Axial Force")
    pushed = max(loading.every, key=lambda forces: forces["N"])
    pulled = min(loading.every, key=lambda forces: forces["N"])
    bent = any(forces["M"] for forces in loading.every)
    if pushed["N"] > 0 and bent:
        Nu = loading.work(sheet, pushed, "N")
        assert Nu is not None
        limit = sheet.let("N_max", "Compression that makes it a column", _column_force(placed))
        sheet.verdict(
            "scope",
            "A beam, not a column",
            passed=not at_least(Nu.value, limit.value),
            because=compare(Nu, limit, strict=True),
            clause=code[LEAST_STRAIN],
            advice="Design this member as a column.",
        )
    elif pushed["N"] > 0:
        sheet.not_checked("Strength in axial compression is not checked: that is a column's check.")
    if pulled["N"] < 0 and not loading.has("M"):
        _check_pull(sheet, code, placed, magnitude(loading.work(sheet, pulled, "N")))


def _check_pull(sheet: Sheet, code: Edition, placed: Placed, Nu: Value | None) -> None:
    areas: list[Term] = [area for area in (placed.section.As, placed.As_prime) if area]
    sheet.not_checked("Axial tension with bending is not checked: no moment was given.")
    if Nu and areas:
        pull = PHI_TENSION * placed.frame.materials.fy * total(areas)
        strength = sheet.let("phi P_nt", "Strength in tension alone", pull)
        clause, advice = code[DESIGN_STRENGTH], "Add longitudinal steel."
        sheet.check("flexure", "Axial tension", Nu, strength, clause=clause, advice=advice)
