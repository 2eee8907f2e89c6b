"""What one row of a schedule would do to its member."""

from typing import Any

from designs.engine.aci.edition import EDITIONS, Edition
from designs.engine.calc.stored import Calculation, Check, governing_check
from designs.engine.calc.terms import Value
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.fields import Field, is_blank
from designs.engine.inputs.list_fields import ListOf, Rows
from designs.engine.members import find_kind, kind_names
from designs.models import Member
from designs.models.fields import Packed, pack
from designs.models.members import ReviewState
from designs.models.schedules import ImportRow, Outcome
from designs.services.differences import typed_text
from designs.services.drafts import Draft, Worked, warnings_about, work

_BULKY = ("sections", "results", "summary", "assumptions", "defaults")


def work_row(row: ImportRow, member: Member) -> None:
    """Fill in the row's outcome, in memory. The member is unsaved if the row would add it."""
    read = row.read
    before = Draft.of(member.current) if member.revision_number else None
    errors = dict(read["errors"])
    if before and before.kind != read["kind"] and "kind" not in errors:
        errors["kind"] = (
            f"The project’s {before.name} is a {find_kind(before.kind).title.lower()}, and a "
            "member keeps its kind. Use another name, or delete that member first."
        )
    draft = _draft(row, None if "kind" in errors else before)
    code = EDITIONS.get(draft.code or member.project.code)
    row.outcome = Outcome.CHANGED if before else Outcome.NEW
    if before and code and not errors and _same(before, draft, code):
        row.outcome, row.status = Outcome.UNCHANGED, member.status
    elif code and errors.keys() <= {"name"}:  # the engine would miss what was not read
        worked = work(member, draft)
        found = {name: " ".join(each) for name, each in worked.calculation["errors"].items()}
        errors = found | errors
        if not errors:
            _keep(row, worked)
            row.shown["warnings"] = warnings_about(member, worked)
    if errors:
        row.outcome = Outcome.ERROR
    row.shown |= {
        "code": draft.code,
        "inputs": _inputs_shown(draft, read, before, code, errors),
        "errors": [
            {"column": read["letters"].get(name, ""), "name": name, "message": message}
            for name, message in errors.items()
        ],
    }
    if before and not errors:
        row.shown["before"] = {
            **{key: getattr(member, key) for key in ("size", "steel", "status")},
            "code": before.code,
            "signed": member.review_state == ReviewState.CHECKED,
        }


def _draft(row: ImportRow, before: Draft | None) -> Draft:
    """An empty cell is a blank, but a member keeps what the schedule has no column for."""
    read = row.read
    if before is None:
        return Draft(row.name, read["kind"], read["code"], read["inputs"])
    if read["headed"] is None:
        return Draft(before.name, before.kind, read["code"], read["inputs"])
    kept = {name: raw for name, raw in before.inputs.items() if name not in read["headed"]}
    code = read["code"] if "code" in read["headed"] else before.code
    return Draft(before.name, before.kind, code, kept | read["inputs"])


def _same(before: Draft, after: Draft, code: Edition) -> bool:
    fields = find_kind(before.kind).fields
    return before.code == after.code and all(
        _same_input(fields.get(name), before.inputs.get(name), after.inputs.get(name), code)
        for name in before.inputs | after.inputs
    )


def _same_input(field: Field[Any] | None, one: object, other: object, code: Edition) -> bool:
    """By meaning: 12 in, 12.0" and 304.8 mm are no reason for a revision."""
    if one == other or field is None:
        return one == other
    try:
        return _meaning(field, one, code) == _meaning(field, other, code)
    except ReadError:
        return False


def _meaning(field: Field[Any], raw: object, code: Edition) -> object:
    if is_blank(raw):
        return None
    value = field.read(raw, code)
    if value == ():  # "All pins"
        return None
    if isinstance(field, Rows):
        return [{name: _plain(vars(row)[name]) for name in row.fields} for row in value]
    return [_plain(item) for item in value] if isinstance(field, ListOf) else _plain(value)


def _plain(value: object) -> object:
    return f"{value.value:.12g}" if isinstance(value, Value) else value


def _inputs_shown(
    draft: Draft,
    read: dict[str, Any],
    before: Draft | None,
    code: Edition | None,
    errors: dict[str, str],
) -> list[dict[str, str]]:
    fields = find_kind(draft.kind).fields if draft.kind in kind_names() else {}
    old = before.inputs if before and not errors else {}
    shown = []
    for name in read["inputs"] | draft.inputs | old:
        field, raw = fields.get(name), draft.inputs.get(name)
        each = {"name": name, "text": _echo(field, raw, code), "state": ""}
        if name in errors:
            each["state"] = "wrong"
        elif name in draft.inputs and name not in read["inputs"]:
            each["state"] = "kept"
        elif before and code and not errors and not _same_input(field, old.get(name), raw, code):
            each |= {"state": "changed", "was": _echo(field, old.get(name), code)}
        shown.append(each)
    return shown


def _echo(field: Field[Any] | None, raw: object, code: Edition | None) -> str:
    """As the engine understands it, or else as it was written."""
    if field is None or code is None or isinstance(field, Rows):
        return typed_text(raw)
    try:
        return field.echo(raw, code)
    except ReadError:
        return typed_text(raw)


def _keep(row: ImportRow, worked: Worked) -> None:
    calculation = worked.calculation
    check = governing_check(calculation)
    row.status = calculation["status"]
    row.calculation = pack(calculation)
    row.worked = {
        "draft": vars(worked.draft),
        "effective_inputs": worked.effective_inputs,
        "sources": worked.sources,
        "outline": _outline(calculation, check),
    }
    row.shown = {
        "size": calculation["size"],
        "steel": calculation["steel"],
        "linked": bool(worked.sources),
        "ratio": check["ratio"] if check else None,
        "checked": check is not None,
    }


def _outline(calculation: Calculation, check: Check | None) -> dict[str, object]:
    """What storing a revision reads of its calculation. Thousands of these fit in memory."""
    outline = {key: value for key, value in calculation.items() if key not in _BULKY}
    return outline | {"sections": [{"title": "", "blocks": [check] if check else []}]}


def worked_of(row: ImportRow) -> Worked:
    kept = row.worked
    calculation: Any = Packed(kept["outline"], bytes(row.calculation))
    return Worked(Draft(**kept["draft"]), kept["effective_inputs"], kept["sources"], calculation)
