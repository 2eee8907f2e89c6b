"""What a column gives to the Design Summary, the schedules and the quantities."""

import math

from designs.engine.calc.measures import SPAN
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.members.common.cage.binding import Binding
from designs.engine.members.common.cage.detailing import Steel
from designs.engine.members.common.cage.layout import Cage, Mould
from designs.engine.members.common.takeoff import record_takeoff


def describe_column(
    sheet: Sheet, mould: Mould, steel: Steel, binding: Binding, length: Value | None
) -> None:
    given, shape, cage = mould.given, mould.shape, steel.cage
    words = ["hollow" if shape.void else "", given.shape, given.transverse, "column"]
    sheet.title = " ".join(filter(None, words)).capitalize()
    sheet.size = shape.text
    sheet.steel = "; ".join(filter(None, [str(cage.bars), binding.text()]))
    arrangement = ""
    if cage.stands:
        arrangement = "{} along b, {} along h".format(*cage.faces) if cage.faces else "on a circle"
    provided = {
        "Section": shape.text,
        "Bars": ", ".join(filter(None, [str(cage.bars), arrangement, str(steel.Ast)])),
        "Spiral" if given.spiral else "Ties": binding.text(named=False),
    }
    sheet.summary = {label: text for label, text in provided.items() if text} | sheet.summary
    sheet.schedule = {
        "Size": shape.text,
        "Bars": str(cage.bars),
        "Arrangement": arrangement,
        "Ties": binding.text(named=given.spiral) + _cross_ties(binding),
        **sheet.schedule,
        "Cover": steel.cover.text,
        "f'c": given.fc.text,
        "fy": given.fy.text,
    }

    run = length.value if length else SPAN.unit(sheet.system).size
    bars = [(bar, count * run) for count, bar in cage.bars.groups]
    if cage.stands:
        bars.append((cage.tie, _set_length(cage, binding) * run / binding.spacing))
    basis = "member" if length else f"per {mould.code.pick('foot', 'metre')} of height"
    record_takeoff(sheet, shape.Ag.value * run, bars, ["laps", "hooks and bends"], basis)


def _cross_ties(binding: Binding) -> str:
    """Which way they run."""
    along_h, along_b = (legs - 2 for legs in binding.legs)
    return f" ({along_h} parallel to h, {along_b} parallel to b)" if along_h or along_b else ""


def keep_cage(sheet: Sheet, mould: Mould, steel: Steel, binding: Binding) -> None:
    """Whatever was left blank."""
    given, shape, cage = mould.given, mould.shape, steel.cage
    if not cage.stands:
        return
    design = {"tie": str(cage.tie), "tie_spacing": binding.s(sheet).typed}
    sides = {"diameter": shape.h} if shape.circular else {"b": shape.b, "h": shape.h}
    design |= {name: side.typed for name, side in sides.items()}
    if given.Ast or (given.rho and not given.blank_side):
        design["bar"] = str(cage.bars.largest)
    elif not given.bars:
        design["bars"] = str(cage.bars)
        design |= dict(zip(("bars_b", "bars_h"), map(str, cage.faces or ()), strict=False))
        given.clear(sheet, "bar", "rho")
    given.keep_blanks(sheet, **design)


def _set_length(cage: Cage, binding: Binding) -> float:
    """One turn of a spiral, or one tie with its cross-ties."""
    b, h = (side + cage.bars.largest.db + cage.tie.db for side in cage.core)
    if cage.faces is None:
        return math.pi * b
    return binding.legs[0] * h + binding.legs[1] * b
