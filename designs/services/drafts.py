"""From a member's own inputs to its calculation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self
from uuid import UUID

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.stored import Calculation
from designs.engine.inputs.fields import is_blank
from designs.engine.kind import Kind
from designs.engine.members import find_kind
from designs.models import Member, Project, Revision
from designs.models.links import Link
from designs.models.members import Author
from designs.services.basis import inherited
from designs.services.example_loads import example_warnings
from designs.services.link_places import link_warnings
from designs.services.linked_loads import calculate_linked


@dataclass(frozen=True)
class Draft:
    """What a person says of a member.

    The kind and code are exact names. A blank code follows the project's.
    """

    name: str
    kind: str
    code: str
    inputs: dict[str, Any]

    @classmethod
    def of(cls, revision: Revision) -> Self:
        return cls(revision.name, revision.kind, revision.code, revision.inputs)


@dataclass(frozen=True)
class Worked:
    """A draft with its calculation: all that a revision holds."""

    draft: Draft
    effective_inputs: dict[str, Any]
    sources: list[dict[str, Any]]
    calculation: Calculation
    # Where it came from, which goes wherever the calculation is taken.
    imported: str = field(default="", compare=False)
    earlier_authors: list[Author] = field(default_factory=list, compare=False)

    @classmethod
    def of(cls, revision: Revision) -> Self:
        stored = revision.effective_inputs, revision.sources, revision.calculation
        return cls(Draft.of(revision), *stored, imported=revision.imported)


def work(
    member: Member,
    draft: Draft,
    pending: Mapping[UUID, Calculation] | None = None,
    new_links: Sequence[Link] = (),
) -> Worked:
    """Calculate a draft with the project's code and materials and the member's linked loads.

    Nothing is stored, and a new member is just `Member(project=project)`. `pending` holds
    calculations of source members that are not saved yet, for previewing a chain of changes.
    `new_links` count beside the member's stored ones.
    """
    kind, code = find_kind(draft.kind), EDITIONS[draft.code or member.project.code]
    own = _given(kind.pin(_given(draft.inputs), code))  # "All pins" comes to a blank
    inputs = inherited_inputs(member.project, kind, draft.code) | own
    unlinked = {"name": draft.name, "kind": kind.name, "code": code.name, "inputs": inputs}
    linked = calculate_linked(member, unlinked, pending or {}, new_links)
    return Worked(replace(draft, inputs=own), *linked)


def _given(inputs: Mapping[str, Any]) -> dict[str, Any]:
    return {name: raw for name, raw in inputs.items() if not is_blank(raw)}


def inherited_inputs(project: Project, kind: Kind[Any], own_code: str = "") -> dict[str, str]:
    return inherited(project.materials, project.code, kind, own_code)


def warnings_about(member: Member, worked: Worked) -> list[str]:
    """What a preview must say before this is saved in place of the member's current revision."""
    if not member.revision_number:
        return []
    inputs = worked.draft.inputs
    return [*link_warnings(member, inputs, worked.calculation), *example_warnings(member, inputs)]


def faults_of(calculation: Calculation) -> list[str]:
    """An invalid member's errors, each led by its input's label."""
    fields = find_kind(calculation["kind"]).fields
    return [
        " ".join([f"{fields[name].label}:", *texts] if name in fields else texts)
        for name, texts in calculation["errors"].items()
    ]
