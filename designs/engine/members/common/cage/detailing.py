"""A cage on the sheet: its bars, their spacing and the ties or spiral round them."""

from dataclasses import dataclass

from designs.engine.aci import columns as rules
from designs.engine.aci import spirals, ties
from designs.engine.aci.edition import SPACING_STEP
from designs.engine.calc.measures import AREA, LENGTH, NUMBER
from designs.engine.calc.numbers import at_most, round_down
from designs.engine.calc.sheet import Role, Sheet
from designs.engine.calc.terms import PI, Term, Value, least, per, sin, total
from designs.engine.members.common.cage.choice import Chosen
from designs.engine.members.common.cage.layout import FEWEST_PLACED, Cage, Mould, spiral_limits
from designs.engine.members.common.materials import work_cover, work_transverse_strength
from designs.engine.rebar import SpacedBars


@dataclass(frozen=True)
class Steel:
    """A cage as terms."""

    cage: Cage
    Ast: Value
    db: Value  # of the largest bar
    d_tie: Value
    cover: Value  # clear, to the ties
    edge: Value


@dataclass(frozen=True)
class Binding:
    """Ties or a spiral."""

    noun: str
    size: str = ""  # at its spacing
    spacing: float = 0.0
    # The bars, counted along b and along h from 0 at a corner, that a cross-tie holds.
    held: tuple[range, range] = (range(0), range(0))

    def text(self, *, named: bool = True) -> str:
        count = len(self.held[0]) + len(self.held[1])
        text = f"{self.size} {self.noun}" if named and self.size else self.size
        return f"{text} with {count} cross-tie{'s' if count > 1 else ''}" if count else text


def work_steel(sheet: Sheet, mould: Mould, chosen: Chosen) -> Steel:
    given, cage, bar = mould.given, chosen.cage, chosen.cage.bars.largest
    role: Role = "input" if given.bars else "worked"
    sheet.say("Bars", str(cage.bars), because=chosen.because, result="bars", role=role)
    if given.bars and given.bar:
        sheet.assume(
            f"The bars given are checked; the size to design with, {given.bar}, is unused."
        )
    Ast = _work_area(sheet, mould, cage)
    _show_arrangement(sheet, mould, cage)
    db = sheet.state(sheet.value("d_b", bar.db, LENGTH), f"Diameter of {bar} bar")
    d_tie = sheet.state(
        sheet.value("d_tie", cage.tie.db, LENGTH),
        f"Diameter of {cage.tie} {'spiral' if given.spiral else 'tie'}",
        role="input" if given.tie else "worked",
    )
    sheet.results["tie"] = str(cage.tie)
    if given.edge_distance:
        given.show(sheet, "edge_distance")
        edge = given.edge_distance
        cover = sheet.let("c_t", "Cover that it leaves", edge - per(db, 2) - d_tie)
    else:
        cover = work_cover(sheet, mould.code, given, bar)
        edge = sheet.let("d'", "Face to bar centre", cover + d_tie + per(db, 2))
    sheet.results["edge_distance"] = edge
    return Steel(cage, Ast, db, d_tie, cover, edge)


def _work_area(sheet: Sheet, mould: Mould, cage: Cage) -> Value:
    given = mould.given
    if given.Ast:
        return sheet.state(given.Ast, "Area of steel", result="Ast", role="input")
    if given.rho and not given.blank_side:
        given.show(sheet, "rho")
        return sheet.let("A_st", "Area of steel", given.rho * mould.shape.Ag, result="Ast")
    groups = cage.bars.groups
    areas = []
    for index, (count, bar) in enumerate(groups, start=1):
        Ab = sheet.value(f"A_b{index if len(groups) > 1 else ''}", bar.Ab, AREA)
        areas.append(count * sheet.state(Ab, f"Area of {bar} bar"))
    return sheet.let("A_st", "Area of steel", total(areas), result="Ast")


def _show_arrangement(sheet: Sheet, mould: Mould, cage: Cage) -> None:
    given = mould.given
    if not (cage.faces and cage.stands):
        return
    for side, count in zip("bh", cage.faces, strict=True):
        name = f"bars_{side}"
        sheet.state(
            sheet.value(f"n_{side}", count, NUMBER),
            f"Bars along each face of length ${side}$",
            because="" if given.bars_b or given.bars_h else "spread evenly",
            result=name,
            role="input" if name in given.typed else "worked",
        )
    if cage.odd_face is not None:
        sheet.assume(
            "The odd bar stands midway between two others and is tied like them. "
            "It counts only in axial strength."
        )
    if cage.sizes and cage.sizes[0] != cage.sizes[1]:
        sheet.assume(f"The four {cage.sizes[0]} bars stand at the corners.")


def check_bars(sheet: Sheet, mould: Mould, steel: Steel) -> None:
    code, given, cage, shape = mould.code, mould.given, steel.cage, mould.shape
    rho = sheet.let("rho", "Steel ratio", steel.Ast / shape.Ag, result="rho")
    rules.check_steel_ratio(sheet, code, rho)
    most = rules.GREATEST_RATIO * shape.Ag.value
    if at_most(cage.area, most) and not at_most(cage.bars.area, most):
        sheet.not_checked(f"{cage.bars} would pass the greatest steel ratio: give the bars to use.")
    rules.check_bar_count(sheet, code, cage.bars.count, spiral=given.spiral)
    if cage.stands:
        given.show(sheet, "aggregate")
        clear = sheet.let(
            "s_c", "Clear spacing", _closest(sheet, mould, steel) - steel.db, result="clear_spacing"
        )
        rules.check_clear_spacing(sheet, code, clear, steel.db, given.aggregate)
    elif cage.bars.count >= FEWEST_PLACED:
        sheet.verdict(
            "bar_spacing",
            "Room for the bars",
            passed=False,
            because=f"at {steel.edge} they fall outside the concrete or cross one another",
            clause=code[rules.BAR_SPACING],
            advice="Thicken the wall." if cage.inner_cover < 0 else "Enlarge the section.",
        )


def _closest(sheet: Sheet, mould: Mould, steel: Steel) -> Term:
    cage, shape = steel.cage, mould.shape
    if cage.faces is None:
        chord = (shape.least_side - 2 * steel.edge) * sin(per(PI, cage.bars.count))
        return sheet.let("s_b", "Spacing of bars, centre to centre", chord)
    gaps: list[Term] = []
    for face, (name, side) in enumerate((("b", shape.b), ("h", shape.h))):
        count = sheet.value(f"n_{name}", cage.faces[face], NUMBER)
        gap = (side - 2 * steel.edge) / (count - 1)
        gap = sheet.let(f"s_{name}", f"Spacing of bars along ${name}$", gap)
        gaps.append(per(gap, 2) if face == cage.odd_face else gap)
    return least(*gaps)


def work_binding(sheet: Sheet, mould: Mould, steel: Steel) -> Binding:
    """The spacing or pitch, and cross-ties. The caller checks the size."""
    if not mould.given.spiral:
        return _work_ties(sheet, mould, steel)
    if steel.cage.stands:
        return _work_spiral(sheet, mould, steel)
    sheet.not_checked("The spiral is not checked: the bars make no cage.")
    return Binding("spiral")


def _spacing(sheet: Sheet, mould: Mould, description: str, limit: Value) -> Value:
    if mould.given.tie_spacing:
        return sheet.state(mould.given.tie_spacing, description, result="tie_spacing", role="input")
    step = mould.code[SPACING_STEP]
    s = sheet.value("s", max(round_down(limit.value, step.value), step.value), LENGTH)
    return sheet.state(s, description, because=f"in steps of {step}", result="tie_spacing")


def _work_spiral(sheet: Sheet, mould: Mould, steel: Steel) -> Binding:
    code, given, spiral = mould.code, mould.given, steel.cage.tie
    work_transverse_strength(sheet, given)
    limits = spiral_limits(sheet, code, given, mould.shape, steel.cover, spiral)
    pitch = sheet.results["spiral_pitch"] = _spacing(sheet, mould, "Pitch", limits.greatest)
    spirals.check_pitch(sheet, code, pitch, limits)
    sheet.say("Anchorage", "1½ extra turns at each end", clause=code[spirals.SPIRAL_ANCHORAGE])
    return Binding("spiral", str(SpacedBars(spiral, pitch.value, code.system)), pitch.value)


def _work_ties(sheet: Sheet, mould: Mould, steel: Steel) -> Binding:
    code, cage, db = mould.code, steel.cage, steel.db
    smallest = cage.bars.smallest
    if smallest != cage.bars.largest:
        db = sheet.state(sheet.value("d_b,min", smallest.db, LENGTH), f"Diameter of {smallest} bar")
    limit = ties.tie_spacing_limit(
        sheet, code, db, steel.d_tie, mould.shape.least_side, result="tie_spacing_max"
    )
    s = _spacing(sheet, mould, "Tie spacing", limit)
    ties.check_tie_spacing(sheet, code, s, limit, steel.d_tie, mould.given.aggregate)
    size = str(SpacedBars(cage.tie, s.value, code.system))
    if not (cage.faces and cage.stands):
        return Binding("ties", size, s.value)
    along_b, along_h = (
        ties.held_bars(code, count, gap - smallest.db)
        for count, gap in zip(cage.faces, cage.gaps, strict=True)
    )
    count = len(along_b) + len(along_h)
    sheet.results["cross_ties"] = sheet.value("n_ct", count, NUMBER)
    sheet.say(
        "Cross-ties in each set",
        f"{len(along_b)} parallel to $h$, {len(along_h)} parallel to $b$" if count else "None",
        clause=code[ties.LATERAL_SUPPORT],
        because=f"every second bar is held, and any over {code[ties.FARTHEST_UNHELD]} clear",
    )
    if count and mould.shape.void:
        sheet.not_checked(
            "A cross-tie that meets the void is a link in each wall; its anchorage is not checked."
        )
    return Binding("ties", size, s.value, (along_b, along_h))
