"""What is done to many members at once. Each action shows what it will do before it does it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from designs.engine.members import find_kind, kind_names
from designs.engine.saved_designs import saved_design
from designs.models import Member, Project, Revision
from designs.models.members import name_or_count
from designs.services import proposals
from designs.services.access import Right, project_for, user_of
from designs.services.links import members_fed_by
from designs.services.members import delete_members, move_members
from designs.services.reviews import SENDABLE
from designs.views.member_table import TableForm
from designs.views.members import MoveForm
from designs.views.reviews import SendForm

_NAMED = 40  # members listed by name on a page that asks


@dataclass(frozen=True)
class _Asked:
    request: HttpRequest
    project: Project
    members: list[Member]  # in the order of the table
    query: QueryDict

    @property
    def answers(self) -> QueryDict | None:
        return self.request.POST if "confirmed" in self.request.POST else None

    @property
    def what(self) -> str:
        return name_or_count(self.members)

    @property
    def table_url(self) -> str:
        return f"{self.project.get_absolute_url()}?{self.query.urlencode()}".removesuffix("?")

    def page(self, template: str, **context: Any) -> HttpResponse:
        named = self.members[:_NAMED]
        context |= {"project": self.project, "asked": self, "named": named}
        context["unnamed"] = len(self.members) - len(named)
        return render(self.request, f"projects/actions/{template}.html", context)

    def done(self, message: str) -> HttpResponse:
        messages.success(self.request, message)
        return redirect(self.table_url)


class _InputForm(forms.Form):
    name = forms.ChoiceField(label="Input")
    value = forms.CharField(
        required=False,
        max_length=200,
        help_text="Left blank, it is designed, or takes its default or the project’s value. "
        "A list is replaced whole: for three spans, type 26, 26, 26 or 3 @ 26.",
    )

    def __init__(self, data: QueryDict | None, kinds: set[str]) -> None:
        super().__init__(data)
        known = [find_kind(kind).fields for kind in sorted(kinds) if kind in kind_names()]
        groups: dict[str, list[tuple[str, str]]] = {}
        for name, field in (known[0] if known else {}).items():
            if field.control != "rows" and all(name in fields for fields in known):
                groups.setdefault(field.group, []).append((name, f"{field.label} ({name})"))
        self.fields["name"].choices = [("", "Choose…"), *groups.items()]  # type: ignore[attr-defined]


def _recalculate(asked: _Asked) -> HttpResponse:
    user = user_of(asked.request)
    return redirect(proposals.propose_recalculation(asked.project, user, asked.members))


def _keep(asked: _Asked) -> HttpResponse:
    revisions = Revision.objects.filter(pk__in=[member.current_id for member in asked.members])
    rows = revisions.values_list("member", "calculation", "effective_inputs").iterator(200)
    designed = {pk for pk, calculation, inputs in rows if saved_design(calculation, inputs)}
    members = [member for member in asked.members if member.pk in designed]
    if not members:
        messages.info(asked.request, f"Nothing in {asked.what} was designed: it is all given.")
        return redirect(asked.table_url)
    return redirect(proposals.propose_keeping(asked.project, user_of(asked.request), members))


def _set_input(asked: _Asked) -> HttpResponse:
    form = _InputForm(asked.answers, {member.kind for member in asked.members})
    if not form.is_valid():
        return asked.page("set_input", form=form)
    name, value = form.cleaned_data["name"], form.cleaned_data["value"]
    user = user_of(asked.request)
    return redirect(proposals.propose_input(asked.project, user, asked.members, name, value))


def _send(asked: _Asked) -> HttpResponse:
    skipped = sum(member.review_state not in SENDABLE for member in asked.members)
    return asked.page("send", form=SendForm(asked.request, asked.project), skipped=skipped)


def _package(asked: _Asked) -> HttpResponse:
    return asked.page("package")


def _move(asked: _Asked) -> HttpResponse:
    form = MoveForm(asked.answers, initial={"place": 1})
    if not form.is_valid():
        return asked.page("move", form=form)
    move_members(asked.project, asked.members, form.cleaned_data["place"])
    return asked.done(f"Moved {asked.what}.")


def _delete(asked: _Asked) -> HttpResponse:
    if not asked.answers:
        return asked.page("delete", fed=members_fed_by(*asked.members))
    delete_members(asked.project, asked.members, user_of(asked.request))
    return asked.done(f"Deleted {asked.what}. Deleted members can be restored.")


_ACTIONS: dict[str, Callable[[_Asked], HttpResponse]] = {
    "recalculate": _recalculate,
    "keep": _keep,
    "set_input": _set_input,
    "send": _send,
    "package": _package,
    "move": _move,
    "delete": _delete,
}


@require_POST
def act(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """The address carries the table's filters and order, and the form its ticks."""
    project = project_for(user_of(request), project_id, Right.EDIT)
    action = _ACTIONS.get(request.POST.get("action", ""))
    if action is None:
        raise BadRequest("There is no such action.")
    table, everything = TableForm(request.GET), "all" in request.POST
    if not everything:
        # A ticked member counts even if it has since stopped matching the filters.
        table = TableForm(QueryDict(f"sort={table.order}"))
    ticked, live = set(request.POST.getlist("members")), project.members.live().in_bulk()
    chosen = [pk for pk in table.members(project) if everything or str(pk) in ticked]
    asked = _Asked(request, project, [live[pk] for pk in chosen if pk in live], request.GET)
    if not asked.members:
        messages.warning(request, "Tick at least one member first.")
        return redirect(asked.table_url)
    for member in asked.members:
        member.project = project
    return action(asked)
