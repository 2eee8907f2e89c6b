"""Adding a member's linked loads to its own, and showing the sum on its sheet."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from designs.engine import calculate
from designs.engine.aci.combinations import CASES, combinations, load_level_note
from designs.engine.aci.edition import EDITIONS, Edition
from designs.engine.calc.measures import FORCE, LINE_LOAD, Measure, unit_label
from designs.engine.calc.numbers import number_text
from designs.engine.calc.stored import Calculation, Table
from designs.engine.calculation import invalid
from designs.engine.inputs.errors import InputError, ReadError
from designs.engine.inputs.list_fields import Rows
from designs.engine.inputs.quantities import read_quantity
from designs.engine.inputs.quantity_fields import INPUT_DIGITS
from designs.engine.members import find_kind
from designs.models import Member
from designs.models.links import Link
from designs.services.citations import Citation, cite, place_label, support_label
from designs.services.link_places import moved_span
from designs.services.refusal import Refused

LINKS = "links"  # the name under which a link's fault stands among a calculation's errors
_SECTION = "Load"
_CAPTION = "Linked loads, unfactored"
_WEIGHTLESS = "The column's own weight: its linked loads do not include it. Give its height."


@dataclass(frozen=True)
class Intake:
    """How a kind of member takes loads."""

    sources: tuple[str, ...]  # kinds
    prefix: str  # of the inputs to which a load on the whole member is added
    measure: Measure

    @property
    def factored(self) -> str:
        return f"{self.prefix}u"

    @property
    def own_loads(self) -> list[str]:
        return [self.factored, *(f"{self.prefix}_{case}" for case in CASES)]


_FORCE_SOURCES = ("beam", "wsd_beam", "column")
SOURCE_KINDS = ("slab", *_FORCE_SOURCES)
INTAKES = {
    "beam": Intake(SOURCE_KINDS, "w", LINE_LOAD),
    "column": Intake(_FORCE_SOURCES, "P", FORCE),
    "footing": Intake(_FORCE_SOURCES, "P", FORCE),
}


def intake_for(kind: str, source: Member) -> Intake:
    if kind not in INTAKES or source.kind not in INTAKES[kind].sources:
        raise Refused(f"A {kind} cannot take the load of {source.name}, a {source.kind}.")
    return INTAKES[kind]


def is_line_load(source: Member) -> bool:
    return source.kind == "slab"


@dataclass(frozen=True)
class LinkedLoad:
    """A link's load in the units of the member that takes it."""

    link: Link
    citation: Citation
    code: Edition

    @property
    def measure(self) -> Measure:
        return LINE_LOAD if is_line_load(self.link.source) else FORCE

    @property
    def unit(self) -> str:
        return self.measure.unit(self.code.system).text

    def amount(self, reaction: float) -> float:
        size = read_quantity(f"1 {self.citation['unit']}", self.measure, self.code.system)
        return self.link.multiplier * reaction * size / self.measure.unit(self.code.system).size

    def row(self, case: str, amount: float) -> dict[str, object]:
        """As a row of a beam's further loads."""
        link = self.link
        shape = "uniform" if is_line_load(link.source) else "point"
        row = {"case": case, "type": shape, "span": link.span, "value": _typed(amount, self.unit)}
        places = {"at": link.at, "start": link.start, "end": link.end}
        return row | {name: text for name, text in places.items() if text}


def _links_into(member: Member) -> list[Link]:
    """Most have none, and the query that brings the sources takes long even to compose."""
    links = member.links_in
    return list(links.select_related("source__current")) if links.exists() else []


def calculate_linked(
    member: Member,
    described: dict[str, Any],
    pending: Mapping[UUID, Calculation],
    new_links: Sequence[Link],
) -> tuple[dict[str, Any], list[Any], Calculation]:
    """The inputs with the linked loads added, their sources, and the calculation.

    A load that cannot be delivered makes the member invalid: it is never left out.
    """
    own = described["inputs"]
    may_have_links = member.revision_number or described["kind"] in INTAKES
    links = [*_links_into(member), *new_links] if may_have_links else []
    if not links:
        return own, [], calculate(described)
    try:
        loads = [_load(link, described, pending.get(link.source_id)) for link in links]
        inputs, rows = _added(described, loads)
    except Refused as fault:
        return own, [], invalid(described, {LINKS: str(fault)})
    except InputError as error:
        return own, [], invalid(described, error.errors)
    calculation = calculate(described | {"inputs": inputs})
    if not calculation["errors"]:
        _show(calculation, rows)
        calculation["not_checked"] += _left_behind(loads)
        # Not refused: a link can be moved to a new span only once that span is saved.
        for load in (each for each in loads if moved_span(each.link, own)):
            load.citation["unconfirmed"] = True
            calculation["not_checked"].append(
                f"The place of the load from {_source(load.citation)}: the number of spans has "
                f"changed, and {place_label(load.link)} has not been confirmed."
            )
        if described["kind"] == "column" and not own.keys() & {"height", "P_D"}:
            calculation["not_checked"].append(_WEIGHTLESS)
    return inputs, [load.citation for load in loads], calculation


def check_link(link: Link, kind: str, code: str, inputs: Mapping[str, Any]) -> None:
    """Raise Refused unless a member with these inputs can take the link's load."""
    try:
        _load(link, {"kind": kind, "code": code, "inputs": inputs}, None)
    except InputError as error:
        faults = (f"{name}: {fault}" for name, fault in error.errors.items())
        raise Refused(" ".join(faults)) from error


def _load(link: Link, described: Mapping[str, Any], unsaved: Calculation | None) -> LinkedLoad:
    """Raises Refused, or InputError where the member's own inputs are at fault."""
    intake = intake_for(described["kind"], link.source)
    if intake.factored in described["inputs"]:
        message = "Linked loads are unfactored, and cannot be added to a factored load. Clear it."
        raise InputError(**{intake.factored: message})
    load = LinkedLoad(link, cite(link, unsaved), EDITIONS[described["code"]])
    theirs = EDITIONS[(unsaved or link.source.current.calculation)["code"]]
    other_level = load_level_note(theirs, "W") != load_level_note(load.code, "W")
    if other_level and "W" in load.citation["cases"]:
        raise Refused(
            f"The wind on {link.source.name} is by {theirs.name}, and {load.code.name} takes wind "
            "at another level, service or strength. Give both members the same code."
        )
    if link.span is not None or load.measure is not intake.measure:
        _check_place(load, described)
    return load


def _check_place(load: LinkedLoad, described: Mapping[str, Any]) -> None:
    name = load.link.source.name
    if load.link.span is None or "loads" not in find_kind(described["kind"]).fields:
        raise Refused(f"The link from {name} does not say where it acts. Change or remove it.")
    spans = _read(described, "spans") or ()
    try:
        _further_loads(described).read_row(load.row("D", 1), load.code).load(spans, 1.0)
    except InputError as error:
        cell, fault = next(iter(error.errors.items()))
    except ReadError as error:
        cell, _, fault = str(error).partition(": ")
    else:
        return
    raise Refused(f"The load from {name} cannot be placed. {fault}", cell)


def _further_loads(described: Mapping[str, Any]) -> Rows[Any]:
    field = find_kind(described["kind"]).fields["loads"]
    assert isinstance(field, Rows)
    return field


def _read(described: Mapping[str, Any], name: str) -> Any:
    field, typed = find_kind(described["kind"]).fields[name], described["inputs"]
    if name not in typed and field.required:
        raise InputError(**{name: "This is needed."})
    try:
        return field.read(typed[name], EDITIONS[described["code"]]) if name in typed else None
    except ReadError as error:
        raise InputError(**{name: str(error)}) from error


def _added(
    described: Mapping[str, Any], loads: list[LinkedLoad]
) -> tuple[dict[str, Any], list[list[str]]]:
    """The inputs with the loads added, and the rows of the table that shows how."""
    inputs, rows = dict(described["inputs"]), []
    prefix = INTAKES[described["kind"]].prefix
    for case in CASES:
        name = f"{prefix}_{case}"
        summed = [
            each for each in loads if each.link.span is None and case in each.citation["cases"]
        ]
        if not summed:
            continue
        unit = summed[0].unit
        total = sum(load.amount(load.citation["cases"][case]) for load in summed)
        rows += [_row(load, case, f"in ${name}$") for load in summed]
        if typed := _read(described, name):
            own = typed.value / typed.unit.size
            total += own
            rows.append([case, "Typed on this member", "", _shown(own, unit), f"in ${name}$"])
        if typed or len(summed) > 1:
            rows.append([case, "Sum", "", _shown(total, unit), f"= ${name}$"])
        inputs[name] = _typed(total, unit)
    for load in (each for each in loads if each.link.span is not None):
        _read(described, "loads")
        further = _further_loads(described).rows(inputs.get("loads", []))
        for case, reaction in load.citation["cases"].items():
            further.append(load.row(case, load.amount(reaction)))
            rows.append(_row(load, case, f"as load {len(further)}, {place_label(load.link)}"))
        inputs["loads"] = further
    return inputs, rows


def _row(load: LinkedLoad, case: str, place: str) -> list[str]:
    citation = load.citation
    reaction = citation["cases"][case]
    times = f"{number_text(citation['multiplier'], INPUT_DIGITS)} × "
    return [
        case,
        f"{_source(citation)}, revision {citation['revision']}",
        times * (citation["multiplier"] != 1) + _shown(reaction, citation["unit"]),
        _shown(load.amount(reaction), load.unit),
        place,
    ]


def _source(citation: Citation) -> str:
    # Between two dollar signs, prose would take part of the name for a symbol.
    name = citation["name"].replace("$", "\N{FULLWIDTH DOLLAR SIGN}")
    return f"{name}, {support_label(citation['support']).removeprefix('its ')}"


def _typed(amount: float, unit: str) -> str:
    return f"{number_text(round(amount, 9), INPUT_DIGITS)} {unit}"


def _shown(amount: float, unit: str) -> str:
    return f"{number_text(round(amount, 9))}\N{NO-BREAK SPACE}{unit_label(unit)}"


def _show(calculation: Calculation, rows: list[list[str]]) -> None:
    table: Table = {
        "type": "table",
        "caption": _CAPTION,
        "columns": ["Case", "From", "Reaction", "Load", "Acts"],
        "rows": rows,
        "marked": [],
    }
    sections = calculation["sections"]
    if not any(section["title"] == _SECTION for section in sections):
        sections.insert(1, {"title": _SECTION, "blocks": []})
    next(each for each in sections if each["title"] == _SECTION)["blocks"].insert(0, table)


def cite_first_revisions(sources: list[Any], calculation: Calculation) -> None:
    """In place, for a copied project, whose members start again from revision 1."""
    for citation in sources:
        citation["revision"] = 1
    for section in calculation["sections"]:
        for block in section["blocks"]:
            if block["type"] == "table" and block["caption"] == _CAPTION:
                for row in block["rows"]:
                    row[:] = (re.sub(r", revision [0-9]+$", ", revision 1", cell) for cell in row)


def _left_behind(loads: list[LinkedLoad]) -> list[str]:
    """What the sources do to this member that their links do not bring."""
    notes = []
    for load in loads:
        citation = load.citation
        if citation["holds_moment"]:
            notes.append(
                f"The moment from {_source(citation)}: a link brings only the vertical force. "
                "Type in any moment that this member takes."
            )
        pulls = {case: -force for case, force in citation["uplift"].items()}
        lightest = citation["cases"] | pulls
        if pulls and any(
            each.value(lightest) < 0 for each in combinations(load.code, frozenset(lightest))
        ):
            amounts = ", ".join(
                f"{case} = {_shown(load.amount(force), load.unit)}" for case, force in pulls.items()
            )
            notes.append(
                f"Uplift from {_source(citation)}: patterned live load can lift it ({amounts}), "
                "and a link brings only the greatest downward live load."
            )
    return list(dict.fromkeys(notes))
