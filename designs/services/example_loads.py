"""A new member starts from an example, whose loads must not pass unnoticed for the user's own."""

from collections.abc import Mapping
from typing import Any

from designs.engine.inputs.fields import Group
from designs.engine.kind import Kind
from designs.engine.members import find_kind
from designs.models import Member


def loads_in(kind: Kind[Any], inputs: Mapping[str, Any]) -> dict[str, Any]:
    loads = {
        name
        for name, field in kind.fields.items()
        if field.group is Group.LOADS and field.control in ("text", "rows")
    }
    return {name: raw for name, raw in inputs.items() if name in loads}


def example_loads(member: Member, inputs: Mapping[str, Any]) -> dict[str, str]:
    """Those of these inputs that are as the example left them, and that nobody chose to keep."""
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
    if member.example_loads is None:  # not recorded: it began as the example, or it did not
        first = member.revisions.values_list("inputs", flat=True).get(number=1)
        return same if loads_in(kind, first) in examples else {}
    return {name: raw for name, raw in same.items() if name in member.example_loads}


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
