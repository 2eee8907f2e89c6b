"""The shapes of a bar's standard hooks, as a main bar and as a stirrup."""

from designs.engine.aci import hooks
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import LENGTH
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.drawing.hooks import HookSketch, hooks_figure
from designs.engine.rebar import Bar


def work_bends(sheet: Sheet, code: Edition, bar: Bar, ldh: Value) -> None:
    db = sheet.value("d_b", bar.db, LENGTH)
    sheet.section("Standard Hooks")
    shape = hooks.bar_hook_shape(code, bar, db)
    names = ("bend_diameter", "hook_extension")
    sketches = _work_shape(sheet, shape, db, code[hooks.BAR_HOOKS], names, str(ldh))
    sheet.figure(
        hooks_figure(sketches, f"Standard hooks of a {bar} bar, from the critical section")
    )

    sheet.section("Stirrup and Tie Hooks")
    stirrup = hooks.stirrup_hook_shape(code, bar, db)
    if stirrup is None:
        sheet.text(f"The code has no stirrup or tie hook for a bar as large as {bar}.")
        return
    names = ("stirrup_bend_diameter", "stirrup_extension")
    sketches = _work_shape(sheet, stirrup, db, code[hooks.STIRRUP_HOOKS], names, "")
    sheet.figure(hooks_figure(sketches, f"Hooks of a {bar} stirrup or tie"))


def _work_shape(
    sheet: Sheet,
    shape: hooks.HookShape,
    db: Value,
    clause: str,
    results: tuple[str, str],
    length_label: str,
) -> list[HookSketch]:
    D = sheet.let(
        "D", "Inside diameter of the bend", shape.diameter, clause=clause, result=results[0]
    )
    sketches = []
    for angle, formula in shape.extensions.items():
        tail = sheet.let(
            f"ell_ext,{angle}",
            f"Straight extension, {angle}° hook",
            formula,
            clause=clause,
            result=f"{results[1]}_{angle}",
        )
        sketches.append(
            HookSketch(angle, db.value, D.value, tail.value, str(D), tail.text, length_label)
        )
    return sketches
