"""Ties round longitudinal bars in compression."""

from designs.engine.aci.edition import Clause, Edition
from designs.engine.calc.measures import System
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, least
from designs.engine.rebar import Bar, inch_bar, metric_bar, soft_metric_bar

TIE_SIZE = Clause("7.10.5.1", "25.7.2.2")
TIE_SPACING = Clause("7.10.5.2", "25.7.2.1")


def least_tie(code: Edition, bar: Bar) -> Bar:
    """The smallest tie allowed round this bar. Ø12 stands for No. 13 where bars are metric."""
    large = bar.group > 10
    if code.system is System.US:
        return inch_bar(4 if large else 3, code.system)
    if bar.name.startswith("No."):
        return soft_metric_bar(13 if large else 10, code.system)
    return metric_bar(12 if large else 10, code.system)


def tie_spacing_limit(
    sheet: Sheet, code: Edition, db: Term, d_tie: Term, least_side: Term, *, result: str = ""
) -> Value:
    """`db` is that of the smallest bar enclosed."""
    return sheet.let(
        "s_tie,max",
        "Greatest tie spacing",
        least(16 * db, 48 * d_tie, least_side),
        clause=code[TIE_SPACING],
        result=result,
    )
