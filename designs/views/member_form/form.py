"""The member page's form as a whole."""

import hashlib
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

from django import forms
from django.core.exceptions import BadRequest
from django.http import QueryDict

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.stored import Calculation
from designs.engine.members import find_kind
from designs.models import Member
from designs.models.links import Link
from designs.models.members import NAME_LENGTH, REASON_LENGTH
from designs.services.drafts import Draft, Worked, inherited_inputs, work
from designs.services.example_loads import example_loads, listed, loads_in
from designs.services.link_places import link_warnings
from designs.views.basis_form import CODE_CHOICES
from designs.views.member_form.column_above import column_above, may_stand_under
from designs.views.member_form.controls import Controls
from designs.views.member_form.typed import (
    Typed,
    change_rows,
    inputs_of,
    pinned,
    typed_from_inputs,
    typed_from_post,
)


class _Heading(forms.Form):
    """The fields that every kind has."""

    name = forms.CharField(max_length=NAME_LENGTH, error_messages={"required": "Give it a name."})
    reason = forms.CharField(max_length=REASON_LENGTH, required=False)
    code = forms.ChoiceField(choices=CODE_CHOICES, required=False)
    typed_under = forms.ChoiceField(choices=CODE_CHOICES)  # the code whose units the form showed
    based_on = forms.IntegerField(min_value=0, max_value=2**31 - 1)


class MemberForm:
    code_choices = CODE_CHOICES

    def __init__(self, member: Member, name: str, own_code: str, typed: Typed) -> None:
        self.member, self.name, self.own_code, self.typed = member, name, own_code, typed
        self.kind = find_kind(member.kind)
        self.code = EDITIONS[own_code or member.project.code]
        self.based_on = member.revision_number
        self.reason = ""
        self.column: Member | None = None  # that a new member stands under
        self.errors: dict[str, str] = {}  # of the name and the reason

    @classmethod
    def showing(cls, member: Member, draft: Draft) -> Self:
        code = EDITIONS[draft.code or member.project.code]
        typed = typed_from_inputs(find_kind(member.kind).fields, draft.inputs, code)
        return cls(member, draft.name, draft.code, typed)

    @classmethod
    def posted(cls, member: Member, data: QueryDict) -> Self:
        heading = _Heading(data)
        if heading.errors.keys() - {"name", "reason"}:
            raise BadRequest("This is not a member's form.")
        kind = find_kind(member.kind)
        typed = typed_from_post(kind.fields, data)
        form = cls(member, data.get("name", ""), heading.cleaned_data["code"], typed)
        form.based_on, form.reason = heading.cleaned_data["based_on"], data.get("reason", "")
        form.errors = {name: str(errors[0]) for name, errors in heading.errors.items()}
        form.column = column_above(member, data.get("under", ""))
        typed_under = EDITIONS[heading.cleaned_data["typed_under"]]
        if typed_under.system is not form.code.system:
            form.typed = pinned(kind.fields, typed, typed_under)
        change_rows(kind.fields, form.typed, data.get("action", ""), form.code)
        if data.get("action") == "clear_example":
            form.typed |= dict.fromkeys(form.example_loads, "")
        return form

    @cached_property
    def worked(self) -> Worked:
        inputs = inputs_of(self.kind.fields, self.typed, self.code)
        draft = Draft(self.name.strip(), self.kind.name, self.own_code, inputs)
        return work(self.member, draft, new_links=self.new_links)

    @property
    def _loads(self) -> dict[str, Any]:
        """Without calculating, which the page of a saved revision has no need of."""
        inputs = inputs_of(self.kind.fields, self.typed, self.code)
        return self.kind.pin(loads_in(self.kind, inputs), self.code)

    @property
    def example_loads(self) -> dict[str, str]:
        return example_loads(self.member, self._loads)

    @property
    def example_notice(self) -> dict[str, Any]:
        if not (left := self.example_loads):
            return {}
        linked = self.column or (self.member.revision_number and self.member.links_in.exists())
        beside_own = linked or left != self._loads
        return {"count": len(left), "text": listed(self.member, left), "beside_own": beside_own}

    @cached_property
    def link_warnings(self) -> list[str]:
        return link_warnings(self.member, self.worked.draft.inputs, self.worked.calculation)

    @property
    def warnings_key(self) -> str:
        """The page sends it back, to show that these warnings were on it."""
        return hashlib.sha256(ascii(self.link_warnings).encode()).hexdigest()[:16]

    @property
    def new_links(self) -> list[Link]:
        return [Link(source=self.column, target=self.member, support="base")] if self.column else []

    @property
    def columns(self) -> list[Member]:
        """Those that the member may be put under."""
        if not may_stand_under(self.member):
            return []
        live = self.member.project.members.live().filter(kind="column").only("name", "project")
        return [*live, self.column] if self.column and self.column.deleted_at else [*live]

    def controls(self, calculation: Calculation) -> Controls:
        inherited = inherited_inputs(self.member.project, self.kind, self.own_code)
        return Controls(self.kind.fields, self.typed, self.code, inherited, calculation)

    def combined(self, base: Draft, theirs: Draft) -> Self:
        """Their version, with each thing that this form changed from the base laid over it."""
        mine = self.worked.draft

        def pick(started: Any, my: Any, their: Any) -> Any:
            return their if my == started else my

        # Through the form and back, so that another spelling does not count as a change.
        base = self.showing(self.member, base).worked.draft
        inputs = {
            name: pick(base.inputs.get(name), mine.inputs.get(name), theirs.inputs.get(name))
            for name in self.kind.fields
        }
        name = pick(base.name, mine.name, theirs.name)
        code = pick(base.code, mine.code, theirs.code)
        form = self.showing(self.member, replace(mine, name=name, code=code, inputs=inputs))
        form.based_on, form.reason = self.based_on, self.reason
        return form
