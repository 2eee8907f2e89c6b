"""A column's slenderness about each axis, and the design moments that follow from it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from designs.engine.aci import slenderness as rules
from designs.engine.aci.edition import Edition
from designs.engine.aci.slenderness import Axis, Magnified, axis_result, axis_symbol
from designs.engine.calc.measures import FORCE, INERTIA, MOMENT, NUMBER
from designs.engine.calc.numbers import at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value, compare, sqrt
from designs.engine.members.column.forces import Forces
from designs.engine.members.column.inputs import BRACING_Y, ColumnInputs
from designs.engine.members.common.cage.layout import Cage
from designs.engine.members.common.cage.shape import Shape
from designs.engine.members.common.materials import work_concrete_modulus


@dataclass(frozen=True, eq=False)
class Demand:
    """A point that must lie within the interaction surface. Moments are magnitudes."""

    forces: Forces
    Mx: float  # in a round column, the resultant
    My: float
    delta: float = 1.0  # the greater magnifier; infinite where the column buckles
    least_about: int | None = None  # the axis, by its place, to which the least moment is applied

    @property
    def moment(self) -> float:
        return math.hypot(self.Mx, self.My)


@dataclass(frozen=True, slots=True)
class _Ends:
    """What the end moments and the bracing give."""

    k: Value
    lu: Value
    limit: Value
    Cm: Value
    sway: bool


def work_axes(
    sheet: Sheet, code: Edition, given: ColumnInputs, shape: Shape, cage: Cage, Es: Value
) -> list[Axis]:
    """About x and about y, or one for a round column; none without a length."""
    if not given.lu:
        return []
    given.show(sheet, "lu", "k", "M1_over_M2", "curvature", "sway", "stiffness", *BRACING_Y)
    Ec = work_concrete_modulus(sheet, code, given)
    apart = bool(given.typed.intersection(BRACING_Y))
    ends = None if apart else _work_ends(sheet, code, given, "")
    if ends and not shape.circular:
        sheet.results |= {"slenderness_limit_y": ends.limit, "Cm_y": ends.Cm}
    axes = []
    for name in ("",) if shape.circular else ("x", "y"):
        if name:
            sheet.heading(f"About {name}, across ${shape.depth(name).symbol}$")
        own = ends or _work_ends(sheet, code, given, name)
        Ig = sheet.let(axis_symbol("I_g", name), "Gross moment of inertia", shape.inertia(name))
        slender = _is_slender(sheet, code, shape, name, own, Ig)
        rigidity = 0.4 * Ec * Ig
        if given.stiffness != "0.4EcIg":
            rigidity = 0.2 * Ec * Ig + Es * _steel_inertia(sheet, cage, name)
        axes.append(Axis(name, shape.depth(name), own.k, own.lu, own.Cm, rigidity, slender))
    return axes


def _work_ends(sheet: Sheet, code: Edition, given: ColumnInputs, axis: str) -> _Ends:
    assert given.lu is not None
    k, lu, size, curvature = given.k, given.lu, given.M1_over_M2, given.curvature
    if axis == "y":
        k, lu = given.k_y or k, given.lu_y or lu
        size, curvature = given.M1_over_M2_y or size, given.curvature_y or curvature
    sway = given.sway or not at_most(k.value, 1)
    ratio = rules.end_moment_ratio(sheet, code, size.value, single=curvature == "single")
    limit = rules.slenderness_limit(sheet, code, ratio, axis, sway=sway)
    return _Ends(k, lu, limit, rules.moment_factor(sheet, code, ratio, axis), sway)


def _is_slender(
    sheet: Sheet, code: Edition, shape: Shape, axis: str, ends: _Ends, Ig: Value
) -> bool:
    radius = (0.25 if shape.circular else 0.3) * shape.depth(axis)
    r = sheet.let(
        axis_symbol("r", axis),
        "Radius of gyration",
        sqrt(Ig / shape.Ag) if shape.void else radius,
        clause=code[rules.GYRATION],
    )
    ratio = sheet.let(
        axis_symbol("SR", axis),
        "Slenderness ratio",
        ends.k * ends.lu / r,
        result=axis_result("slenderness", axis),
    )
    slender = not at_most(ratio.value, ends.limit.value)
    about, clause = f" about {axis}" if axis else "", code[rules.SLENDERNESS_LIMIT]
    if slender and not ends.sway:
        sheet.say(f"Column{about}", "Slender", clause=clause, because=compare(ratio, ends.limit))
    else:
        sheet.check(
            "scope" if slender else "slenderness",
            f"Short column{about}" + (", in a sway frame" if ends.sway else ""),
            ratio,
            ends.limit,
            clause=clause,
            advice="Enlarge the section or brace the frame. Or take the moments from a "
            "second-order analysis, and check the column as braced, with $k$ of at most 1.",
            detailing=True,
        )
    return slender


def _steel_inertia(sheet: Sheet, cage: Cage, axis: str) -> Value:
    spots = cage.spots if cage.stands else ()
    inertia = sum(area * (x if axis == "y" else y) ** 2 for x, y, area in spots)
    return sheet.state(
        sheet.value(axis_symbol("I_se", axis), inertia, INERTIA),
        "Moment of inertia of the bars",
        because=f"the sum of $A_b$ ${'x' if axis == 'y' else 'y'}$² over the bars",
    )


def work_sustained_share(
    sheet: Sheet, code: Edition, given: ColumnInputs, forces: Forces, Pu: Value
) -> Value:
    if given.beta_dns:
        given.show(sheet, "beta_dns")
        return given.beta_dns
    if given.P and Pu.value > 0:
        dead = sheet.state(
            sheet.value("P_u,D", forces.dead, FORCE),
            "Factored dead load",
            because="the dead load's term in $P_u$",
        )
        return rules.sustained_share(sheet, code, dead, Pu)
    whole = sheet.value("beta_dns", 1, NUMBER)
    return sheet.state(whole, "Sustained share of the load", role="default")


def work_magnifiers(
    sheet: Sheet,
    code: Edition,
    given: ColumnInputs,
    axes: Sequence[Axis],
    forces: Forces,
) -> list[Magnified | None]:
    Pu = sheet.value("P_u", forces.P, FORCE)
    beta_dns = work_sustained_share(sheet, code, given, forces, Pu)
    return [
        rules.magnify(sheet, code, axis, beta_dns, Pu, first_order(sheet, axis.name, forces))
        for axis in axes
    ]


def first_order(sheet: Sheet, axis: str, forces: Forces) -> Value:
    """The size of the moment about an axis; about none, the resultant."""
    if not axis:
        return sheet.value("M_u", math.hypot(forces.Mx, forces.My), MOMENT)
    moment = forces.My if axis == "y" else forces.Mx
    symbol = f"M_u{axis}"
    return sheet.value(f"|{symbol}|" if moment < 0 else symbol, abs(moment), MOMENT)


def demands_of(
    scratch: Sheet, code: Edition, given: ColumnInputs, axes: Sequence[Axis], forces: Forces
) -> list[Demand]:
    """The magnified moments; then, where it is greater, the least moment about each axis."""
    moments = [abs(forces.Mx), abs(forces.My)]
    if given.circular:
        moments = [math.hypot(*moments), 0.0]
    if forces.P <= 0 or not any(axis.slender for axis in axes):
        return [Demand(forces, moments[0], moments[1])]
    magnified = [each for each in work_magnifiers(scratch, code, given, axes, forces) if each]
    if len(magnified) < len(axes):
        return [Demand(forces, moments[0], moments[1], math.inf)]
    for index, each in enumerate(magnified):
        moments[index] *= each.delta.value
    delta = max(each.delta.value for each in magnified)
    demands = [Demand(forces, moments[0], moments[1], delta)]
    for index, each in enumerate(magnified):
        if not at_most(each.Mc.value, moments[index]):
            Mx, My = (moments[0], each.Mc.value) if index else (each.Mc.value, moments[1])
            demands.append(Demand(forces, Mx, My, delta, index))
    return demands
