"""A new member starts from an example, whose loads must not pass unnoticed for the user's own."""

from collections.abc import Iterable, Mapping
from typing import Any
from uuid import UUID

from designs.engine.inputs.fields import Group
from designs.engine.kind import Kind
from designs.engine.members import find_kind, kind_names
from designs.models import Member, Revision

_BATCH = 500


def loads_in(kind: Kind[Any], inputs: Mapping[str, Any]) -> dict[str, Any]:
    loads = {
        name
        for name, field in kind.fields.items()
        if field.group is Group.LOADS and field.control in ("text", "rows")
    }
    return {name: raw for name, raw in inputs.items() if name in loads}


def example_loads(member: Member, inputs: Mapping[str, Any]) -> dict[str, str]:
    """Those of these inputs that are as the example left them, and that nobody chose to keep."""
    if member.kind not in kind_names():
        return {}
    kind = find_kind(member.kind)
    # In either system of units, since the code may have been changed.
    examples = [loads_in(kind, example) for example in kind.examples]
    same = {
        name: raw
        for name, raw in inputs.items()
        if any(name in example and example[name] == raw for example in examples)
    }
    if not (same and member.revision_number):
        return same
    if member.example_loads is None:  # not recorded: any that it has had from the start
        first, reason = member.revisions.values_list("inputs", "reason").get(number=1)
        if reason.startswith("Imported"):  # from a schedule
            return {}
        return {name: raw for name, raw in same.items() if first.get(name) == raw}
    return {name: raw for name, raw in same.items() if name in member.example_loads}


def given_by_example(kind_name: str, inputs: Mapping[str, Any]) -> list[str]:
    """For a new member that no form began: it has all of the example's loads, or none."""
    kind = find_kind(kind_name)
    loads = loads_in(kind, inputs)
    return list(loads) if any(loads == loads_in(kind, each) for each in kind.examples) else []


def still_as_example(members: Iterable[Member]) -> dict[UUID, str]:
    """In words, for those of these saved members that have any of the example's loads."""
    doubtful = [member for member in members if member.example_loads != []]
    found = {}
    for start in range(0, len(doubtful), _BATCH):
        batch = {member.current_id: member for member in doubtful[start : start + _BATCH]}
        for pk, inputs in Revision.objects.filter(pk__in=batch).values_list("pk", "inputs"):
            if left := example_loads(batch[pk], inputs):
                found[batch[pk].pk] = listed(batch[pk], left)
    return found


def listed(member: Member, loads: Mapping[str, Any]) -> str:
    fields = find_kind(member.kind).fields
    return "; ".join(f"{fields[name].label.lower()} {raw}" for name, raw in loads.items())


def example_warnings(member: Member, inputs: Mapping[str, Any]) -> list[str]:
    """For a change to a saved member's loads that leaves some of the example's beside them."""
    kind = find_kind(member.kind)
    if loads_in(kind, inputs) == loads_in(kind, member.current.inputs):
        return []
    left = example_loads(member, inputs)
    return [f"Still as in the example: {listed(member, left)}."] if left else []
