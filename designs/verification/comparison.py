"""Each worked example's figures beside the engine's."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from designs.engine import calculate
from designs.engine.calc.measures import unit_label
from designs.engine.calc.numbers import NOISE, number_text
from designs.engine.calc.stored import Calculation, Result, checks_of
from designs.engine.inputs.units import conversion
from designs.verification import worked_examples

USUAL_TOLERANCE = 0.01

PREFACE = (
    (
        "rcweb is an aid to an engineer, not a substitute for one. The engineer of record remains "
        "responsible for the inputs, for whether the method suits the member, for every check "
        "that a sheet lists as not made, and for the design. Agreement with these examples does "
        "not prove that any other member is right: check each sheet that you sign."
    ),
    (
        "Each example sets a source's figures beside those that this version calculates. Most "
        "sources are textbooks, handbooks and vendors' verification examples, often read "
        "second-hand, as each one says. Those that begin “computed” were never published: they "
        "come from another program, or from the code's equations worked apart from rcweb. A "
        "language model transcribed and recomputed the examples. Where a source misprints or "
        "rounds a figure, the corrected one is compared and the note gives the printed one."
    ),
    (
        "A figure agrees if it is within 1%, or the tolerance that its example states. The rules "
        "and clause numbers were compiled from secondary sources, not from a licensed copy of "
        "each edition. rcweb is not endorsed by the American Concrete Institute."
    ),
)


@dataclass(frozen=True)
class Figure:
    name: str
    theirs: str
    ours: str
    agrees: bool
    difference: str = ""


@dataclass(frozen=True)
class Comparison:
    name: str
    source: str
    note: str
    code: str
    inputs: dict[str, Any]
    tolerance: str
    figures: list[Figure]


@cache
def comparisons(kind: str) -> list[Comparison]:
    return [compare(example) for example in worked_examples(kind)]


def tally(compared: list[Comparison]) -> tuple[int, int]:
    """How many figures agree, and how many there are."""
    agreements = [figure.agrees for each in compared for figure in each.figures]
    return sum(agreements), len(agreements)


def compare(example: dict[str, Any]) -> Comparison:
    member, tolerance = example["member"], example.get("tolerance", USUAL_TOLERANCE)
    calculation = calculate(member)
    figures = [
        _figure(name, theirs, calculation["results"].get(name), tolerance)
        for name, theirs in example.get("expect", {}).items()
    ]
    figures += [Figure(*each, each[1] == each[2]) for each in _verdicts(example, calculation)]
    return Comparison(
        example["id"],
        example["source"],
        example.get("note", ""),
        member["code"],
        member["inputs"],
        f"{tolerance * 100:g}%",
        figures,
    )


def _figure(name: str, theirs: str | float, result: Result | None, tolerance: float) -> Figure:
    if result is None or isinstance(result["value"], str):
        ours = "not reported" if result is None else str(result["value"])
        return Figure(name, str(theirs), ours, ours == theirs)
    number, _, unit = str(theirs).partition(" ")
    value = result["value"] * (conversion(result["unit"], unit) if unit else 1)
    wanted, label = float(number), unit_label(unit)
    return Figure(
        name,
        f"{number} {label}".strip(),
        f"{number_text(value)} {label}".strip(),
        abs(value - wanted) <= tolerance * abs(wanted) + NOISE,
        f"{value / wanted - 1:+z.1%}" if wanted else "",
    )


def _verdicts(example: dict[str, Any], calculation: Calculation) -> Iterator[tuple[str, str, str]]:
    for check_id, theirs in example.get("checks", {}).items():
        seen = {check["status"] for check in checks_of(calculation) if check["id"] == check_id}
        yield f"check {check_id}", theirs, min(seen, default="not made")  # fail before pass
    if "status" in example:
        yield "verdict", example["status"], calculation["status"]
